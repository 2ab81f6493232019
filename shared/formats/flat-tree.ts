import { grown } from './tables/columns.ts';

// A list of many small records is slow to serialize or hash one object at a time, since each repeats its keys and its
// labels. Flattened, it is two typed arrays and the distinct rest.

/** Plain objects, arrays, Maps and numbers, in the order of a walk from the root. */
export interface FlatTree {
  /** A code for each value. Its low bits give its kind, and the others a size or a place in a list below. */
  codes: Int32Array;
  /** The numbers that are too large for a code, or not whole. */
  numbers: Float64Array;
  /** The keys of each kind of object. */
  shapes: string[][];
  /** Every other value, as it was. */
  leaves: unknown[];
}

const [WHOLE, NUMBER, LEAF, ARRAY, MAP, OBJECT] = [0, 1, 2, 3, 4, 5];
const KIND_BITS = 3;
const KIND_MASK = 2 ** KIND_BITS - 1;
const MOST_WHOLE = 2 ** (31 - KIND_BITS) - 1;

/** Labels recur within this many distinct texts. Ids do not, and remembering millions of them would take memory. */
const MOST_REMEMBERED = 1 << 15;

/** A node in the trie of objects' keys. */
interface Shape {
  longer: Map<string, Shape>;
  place?: number;
}

/** An own `__proto__` could not be set again by assignment. */
const isPlainObject = (value: object): value is Record<string, unknown> =>
  Object.getPrototypeOf(value) === Object.prototype && !Object.hasOwn(value, '__proto__');

class Flattener {
  private codes = new Int32Array(64);
  private numbers = new Float64Array(64);
  private codeCount = 0;
  private numberCount = 0;
  private readonly shapes: string[][] = [];
  private readonly leaves: unknown[] = [];
  private readonly emptyShape: Shape = { longer: new Map() };
  private readonly placeOfLeaf = new Map<unknown, number>();

  get tree(): FlatTree {
    const { codes, numbers, shapes, leaves } = this;
    return { codes: codes.subarray(0, this.codeCount), numbers: numbers.subarray(0, this.numberCount), shapes, leaves };
  }

  add(value: unknown): void {
    const at = this.codeCount++;
    if (at === this.codes.length) this.codes = grown(this.codes, at + 1);
    const code = this.encode(value);
    this.codes[at] = code;
  }

  private encode(value: unknown): number {
    if (typeof value === 'number') return this.encodeNumber(value);
    if (typeof value !== 'object' || value === null) return this.encodePrimitive(value);
    if (Array.isArray(value)) {
      for (let k = 0; k < value.length; k++) this.add(value[k]);
      return (value.length << KIND_BITS) | ARRAY;
    }
    if (value instanceof Map) {
      for (const [key, part] of value) {
        this.add(key);
        this.add(part);
      }
      return (value.size << KIND_BITS) | MAP;
    }
    return isPlainObject(value) ? this.encodeObject(value) : ((this.leaves.push(value) - 1) << KIND_BITS) | LEAF;
  }

  private encodeNumber(value: number): number {
    if (Object.is(value & MOST_WHOLE, value)) return (value << KIND_BITS) | WHOLE;
    if (this.numberCount === this.numbers.length) this.numbers = grown(this.numbers, this.numberCount + 1);
    // NaN has many patterns of bits, and equal trees must have equal bytes.
    this.numbers[this.numberCount++] = Number.isNaN(value) ? Number.NaN : value;
    return NUMBER;
  }

  private encodePrimitive(value: unknown): number {
    let place = this.placeOfLeaf.get(value);
    if (place === undefined) {
      if (this.placeOfLeaf.size === MOST_REMEMBERED) this.placeOfLeaf.clear();
      place = this.leaves.push(value) - 1;
      this.placeOfLeaf.set(value, place);
    }
    return (place << KIND_BITS) | LEAF;
  }

  private encodeObject(value: Record<string, unknown>): number {
    let shape = this.emptyShape;
    for (const key in value) {
      let longer = shape.longer.get(key);
      if (!longer) {
        longer = { longer: new Map() };
        shape.longer.set(key, longer);
      }
      shape = longer;
      this.add(value[key]);
    }
    shape.place ??= this.shapes.push(Object.keys(value)) - 1;
    return (shape.place << KIND_BITS) | OBJECT;
  }
}

/** Flattens a value that has no cycle. An object, array or Map that it holds twice is flattened twice. */
export function flatten(value: unknown): FlatTree {
  const flattener = new Flattener();
  flattener.add(value);
  return flattener.tree;
}

export function unflatten({ codes, numbers, shapes, leaves }: FlatTree): unknown {
  let nextCode = 0;
  let nextNumber = 0;
  function read(): unknown {
    const kind = codes[nextCode] & KIND_MASK;
    const rest = codes[nextCode++] >> KIND_BITS;
    if (kind === LEAF) return leaves[rest];
    if (kind === WHOLE) return rest;
    if (kind === NUMBER) return numbers[nextNumber++];
    if (kind === OBJECT) {
      const object: Record<string, unknown> = {};
      for (const key of shapes[rest]) object[key] = read();
      return object;
    }
    if (kind === MAP) {
      const map = new Map<unknown, unknown>();
      for (let k = 0; k < rest; k++) map.set(read(), read());
      return map;
    }
    const array: unknown[] = [];
    for (let k = 0; k < rest; k++) array.push(read());
    return array;
  }
  return read();
}
