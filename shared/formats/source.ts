/** The bytes of one file, wherever it lies. All reading enters through this. */
export interface Source {
  /** What to call the file in messages. */
  name: string;
  size: number;
  chunks(start?: number, end?: number): AsyncIterable<Uint8Array>;
}

export function bytesSource(name: string, bytes: Uint8Array): Source {
  return {
    name,
    size: bytes.length,
    async *chunks(start, end) {
      yield bytes.subarray(start, end);
    },
  };
}

export async function collect(chunks: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const parts: Uint8Array[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  return Buffer.concat(parts);
}

/** A range of a file, in memory of its own. Unlike `collect`, this never holds the bytes twice. */
export async function readRange(source: Source, start = 0, end = source.size): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(end - start);
  let filled = 0;
  for await (const chunk of source.chunks(start, end)) {
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  return filled === bytes.length ? bytes : bytes.slice(0, filled);
}

/** A copy of just these bytes, for libraries that take an ArrayBuffer. */
export function toArrayBuffer(bytes: Uint8Array): ArrayBuffer {
  return new Uint8Array(bytes).buffer;
}
