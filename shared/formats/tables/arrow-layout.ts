// The Arrow library believes every count in a file, so one damaged byte can make it loop or exhaust memory.
// This walks the FlatBuffers that hold those counts, and throws where one cannot be true.

/** A FlatBuffers table, whose fields are known by their slots in Arrow's Schema.fbs, Message.fbs and File.fbs. */
class Entry {
  private readonly view: DataView;
  private readonly at: number;

  constructor(view: DataView, pointer: number) {
    this.view = view;
    this.at = pointer + view.getUint32(pointer, true);
  }

  private find(slot: number): number | undefined {
    const slots = this.at - this.view.getInt32(this.at, true);
    const place = 4 + 2 * slot;
    const offset = place < this.view.getInt16(slots, true) ? this.view.getInt16(slots + place, true) : 0;
    return offset ? this.at + offset : undefined;
  }

  byte(slot: number): number {
    const at = this.find(slot);
    return at ? this.view.getUint8(at) : 0;
  }

  count(slot: number): number {
    const at = this.find(slot);
    return at ? countAt(this.view, at) : 0;
  }

  child(slot: number): Entry | undefined {
    const at = this.find(slot);
    return at ? new Entry(this.view, at) : undefined;
  }

  /** Where each item of a vector starts. */
  items(slot: number, size: number): number[] {
    const pointer = this.find(slot);
    if (!pointer) return [];
    const at = pointer + this.view.getUint32(pointer, true);
    const length = this.view.getUint32(at, true);
    check(at + 4 + length * size <= this.view.byteLength);
    return Array.from({ length }, (_, k) => at + 4 + k * size);
  }

  children(slot: number): Entry[] {
    return this.items(slot, 4).map((at) => new Entry(this.view, at));
  }
}

function check(holds: boolean): void {
  if (!holds) throw new RangeError('The Arrow file contradicts itself.');
}

function countAt(view: DataView, at: number): number {
  const count = Number(view.getBigInt64(at, true));
  check(count >= 0);
  return count;
}

const MOST_FIELDS = 100_000;
const [SCHEMA, DICTIONARY, BATCH] = [1, 2, 3];

/** The sound types that the Arrow library lacks, by their place in Schema.fbs. */
const UNKNOWN_TYPES: Record<number, string | undefined> = { 22: 'RunEndEncoded', 25: 'ListView', 26: 'LargeListView' };

/** Gives the name of a type that cannot be read, if the schema has one. */
function checkSchema(schema: Entry | undefined): string | undefined {
  schema?.children(2);
  const fields = schema?.children(1) ?? [];
  for (const field of fields) {
    field.children(6);
    fields.push(...field.children(5));
    check(fields.length <= MOST_FIELDS);
  }
  return fields.map((field) => UNKNOWN_TYPES[field.byte(2)]).find(Boolean);
}

interface Measures {
  rows: number;
  size: number;
  unknownType?: string;
}

/** How many rows an Arrow file or stream declares, and how many bytes once unpacked. */
export function measureArrow(bytes: Buffer): Measures {
  const viewOf = (start: number, end: number): DataView => {
    check(start >= 0 && start <= end && end <= bytes.length);
    return new DataView(bytes.buffer, bytes.byteOffset + start, end - start);
  };
  const total: Measures = { rows: 0, size: 0 };

  /** Gives where the next message starts, or the end of the file after the last. */
  const readMessage = (at: number, kinds: number[]): number => {
    const start = at + (bytes.readInt32LE(at) === -1 ? 8 : 4);
    const body = start + bytes.readInt32LE(start - 4);
    if (body === start) return bytes.length;
    const view = viewOf(start, body);
    const message = new Entry(view, 0);
    const kind = message.byte(1);
    const data = viewOf(body, body + message.count(3));
    check(kinds.includes(kind));
    message.children(4);
    if (kind === SCHEMA) total.unknownType = checkSchema(message.child(2));
    const batch = kind === SCHEMA ? undefined : kind === BATCH ? message.child(2) : message.child(2)?.child(1);
    if (batch) {
      let size = 0;
      for (const buffer of batch.items(2, 16)) {
        const [offset, length] = [countAt(view, buffer), countAt(view, buffer + 8)];
        check(offset + length <= data.byteLength);
        size += length > 0 && batch.child(3) ? Math.max(length, Number(data.getBigInt64(offset, true))) : length;
      }
      batch.items(4, 8);
      // A value takes at least a bit, unless its whole column is null.
      const most = Math.max(8 * size, batch.count(0));
      const lengths = batch.items(1, 16).map((node) => countAt(view, node));
      check(total.unknownType !== undefined || lengths.every((length) => length <= most));
      check((lengths[0] ?? 0) === batch.count(0));
      total.size += size;
      if (kind === BATCH) total.rows += batch.count(0);
    }
    return body + data.byteLength;
  };

  if (bytes.toString('latin1', 0, 6) !== 'ARROW1') {
    for (let at = 0; at < bytes.length; ) at = readMessage(at, [SCHEMA, DICTIONARY, BATCH]);
    return total;
  }
  const end = bytes.length - 10;
  const view = viewOf(end - bytes.readInt32LE(end), end);
  const footer = new Entry(view, 0);
  total.unknownType = checkSchema(footer.child(1));
  footer.children(4);
  for (const block of footer.items(2, 24)) check(readMessage(countAt(view, block), [DICTIONARY]) < end);
  for (const block of footer.items(3, 24)) check(readMessage(countAt(view, block), [BATCH]) < end);
  return total;
}
