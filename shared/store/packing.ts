import { Deserializer, Serializer } from 'node:v8';
import { flatten, unflatten } from '../formats/flat-tree.ts';

// Values are packed by V8's serialization, with the typed arrays appended instead of embedded. The arrays are most of a
// log, and this lets them be written and read without a second copy.

const VIEWS = [
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
] as const;

/** Each array starts at a multiple of this many bytes, as a Float64Array must. The first such word is the head's length. */
const WORD = 8;
const padded = (bytes: number): number => Math.ceil(bytes / WORD) * WORD;

/** Node has this method, and its own `DefaultSerializer` calls it. */
type HostSerializer = Serializer & { _setTreatArrayBufferViewsAsHostObjects(treat: boolean): void };

class HeadSerializer extends Serializer {
  readonly arrays: Uint8Array[] = [];

  _writeHostObject(view: InstanceType<(typeof VIEWS)[number]>): void {
    const kind = VIEWS.findIndex((type) => view instanceof type);
    if (kind < 0) throw new TypeError(`A ${view.constructor.name} cannot be packed.`);
    this.writeUint32(kind);
    this.writeUint32(view.length);
    this.arrays.push(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
  }
}

export interface Packing {
  /** Flattens the value first. That is several times quicker for many small records, but copies what they share. */
  flat?: boolean;
}

/** A value's bytes, in pieces that share the memory of its arrays. */
export function pack(value: unknown, { flat = false }: Packing = {}): Uint8Array[] {
  const serializer = new HeadSerializer();
  (serializer as Serializer as HostSerializer)._setTreatArrayBufferViewsAsHostObjects(true);
  serializer.writeHeader();
  serializer.writeValue(flat);
  serializer.writeValue(flat ? flatten(value) : value);
  const head = serializer.releaseBuffer();
  return [new Uint8Array(Float64Array.of(head.length).buffer), head, ...serializer.arrays].flatMap((piece) =>
    piece.length % WORD === 0 ? [piece] : [piece, new Uint8Array(padded(piece.length) - piece.length)],
  );
}

class HeadDeserializer extends Deserializer {
  private readonly memory: ArrayBuffer;
  private next: number;

  constructor({ buffer, byteOffset }: Uint8Array) {
    const [length] = new Float64Array(buffer, byteOffset, 1);
    super(new Uint8Array(buffer, byteOffset + WORD, length));
    this.memory = buffer as ArrayBuffer;
    this.next = byteOffset + WORD + padded(length);
  }

  _readHostObject(): ArrayBufferView {
    const view = new VIEWS[this.readUint32()](this.memory, this.next, this.readUint32());
    this.next += padded(view.byteLength);
    return view;
  }
}

/** Unpacks a value. Its arrays are views of `bytes`, not copies. */
export function unpack<T>(bytes: Uint8Array): T {
  const deserializer = new HeadDeserializer(bytes.byteOffset % WORD === 0 ? bytes : new Uint8Array(bytes));
  deserializer.readHeader();
  const flat: boolean = deserializer.readValue();
  return flat ? (unflatten(deserializer.readValue()) as T) : deserializer.readValue();
}
