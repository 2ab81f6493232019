import zlib from 'node:zlib';
import { Decompress } from 'fzstd';
import { compressors } from 'hyparquet-compressors';
import lz4 from 'lz4js';

// Codecs that never make more bytes than they are allowed. A file's declared sizes are checked against the limits
// first, so it cannot pass that check and then unpack to more.

/** Throws if the data unpacks to more than `most` bytes. */
export type Codec = (packed: Uint8Array, most: number) => Uint8Array;

/** The result has a buffer of its own, since typed arrays must be aligned. */
export const exactly =
  (codec: Codec): Codec =>
  (packed, size) => {
    const bytes = codec(packed, size);
    if (bytes.length !== size) throw new RangeError('The data is not of its declared size.');
    return new Uint8Array(bytes);
  };

const within = (most: number): { maxOutputLength: number } => ({ maxOutputLength: Math.max(1, most) });

/** With the code that zlib gives to the same failure. */
const tooLarge = (): RangeError =>
  Object.assign(new RangeError('The data unpacks to too much.'), { code: 'ERR_BUFFER_TOO_LARGE' });

export const isTooLarge = (error: unknown): boolean => Object(error).code === 'ERR_BUFFER_TOO_LARGE';

export const unpackZstdInScript: Codec = (packed, most) => {
  const parts: Uint8Array[] = [];
  let made = 0;
  new Decompress((part) => {
    made += part.length;
    if (made > most) throw tooLarge();
    parts.push(part.slice());
  }).push(packed, true);
  return Buffer.concat(parts);
};

/** Node has had Zstandard since 22.15. */
export const unpackZstd: Codec = (packed, most) =>
  zlib.zstdDecompressSync ? zlib.zstdDecompressSync(packed, within(most)) : unpackZstdInScript(packed, most);

const LZ4_MAGIC = 0x184d2204;
/** The flags of an LZ4 frame that add fields to it. */
const [HAS_SIZE, HAS_BLOCK_SUMS] = [0x08, 0x10];
const STORED_BLOCK = 2 ** 31;
/** Each byte of LZ4 stands for at most this many. */
const LZ4_MOST_RATIO = 255;

/** lz4js believes the lengths in a frame, so only its blocks are left to it. */
export const unpackLz4Frame: Codec = (packed, most) => {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  if (view.getUint32(0, true) !== LZ4_MAGIC) throw new RangeError('The data is not an LZ4 frame.');
  const flags = packed[4];
  const bytes = new Uint8Array(Math.min(most, LZ4_MOST_RATIO * packed.length));
  let made = 0;
  for (let at = flags & HAS_SIZE ? 15 : 7; view.getUint32(at, true) > 0; ) {
    const word = view.getUint32(at, true);
    const block = packed.subarray(at + 4, at + 4 + (word % STORED_BLOCK));
    if (word >= STORED_BLOCK) {
      if (made + block.length <= bytes.length) bytes.set(block, made);
      made += block.length;
    } else made = lz4.decompressBlock(block, bytes, 0, block.length, made);
    if (made > bytes.length) throw tooLarge();
    at += 4 + block.length + (flags & HAS_BLOCK_SUMS ? 4 : 0);
  }
  return bytes.subarray(0, made);
};

/** Snappy data starts with its own unpacked size, seven bits to a byte. */
const unpackSnappy: Codec = (packed, size) => {
  const digits = packed.subarray(0, packed.findIndex((byte) => byte < 128) + 1);
  if (digits.reduceRight((sum, byte) => 128 * sum + (byte & 127), 0) !== size)
    throw new RangeError('The page is not of its declared size.');
  return (compressors.SNAPPY as Codec)(packed, size);
};

/** A column of nulls has a dictionary page of no bytes, which the library takes for damaged. */
const orEmpty =
  (unpack: Codec): Codec =>
  (packed, size) =>
    size === 0 ? new Uint8Array() : unpack(packed, size);

export const PARQUET_CODECS: typeof compressors = {
  ...compressors,
  SNAPPY: unpackSnappy,
  GZIP: exactly((packed, size) => zlib.gunzipSync(packed, within(size))),
  BROTLI: exactly((packed, size) => zlib.brotliDecompressSync(packed, within(size))),
  ZSTD: exactly(unpackZstd),
  LZ4: orEmpty(compressors.LZ4 as Codec),
  LZ4_RAW: orEmpty(compressors.LZ4_RAW as Codec),
};
