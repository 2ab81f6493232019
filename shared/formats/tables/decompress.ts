import zlib from 'node:zlib';
import { decompress } from 'fzstd';
import { compressors } from 'hyparquet-compressors';
import lz4 from 'lz4js';

// Codecs that make exactly as many bytes as the file declares, or throw. The declared sizes are checked against the
// limits first, so a file cannot pass that check and then unpack to more.

type Codec = (packed: Uint8Array, size: number) => Uint8Array;

/** The result has a buffer of its own, since typed arrays must be aligned. */
const exactly =
  (codec: Codec): Codec =>
  (packed, size) => {
    const bytes = codec(packed, size);
    if (bytes.length !== size) throw new RangeError('The data is not of its declared size.');
    return new Uint8Array(bytes);
  };

const within = (size: number): { maxOutputLength: number } => ({ maxOutputLength: Math.max(1, size) });

/** Node has had Zstandard since 22.15. Before that, fzstd fills a buffer of the declared size. */
export const unpackZstd = exactly((packed, size) =>
  zlib.zstdDecompressSync ? zlib.zstdDecompressSync(packed, within(size)) : decompress(packed, new Uint8Array(size)),
);

const LZ4_MAGIC = 0x184d2204;
/** The flags of an LZ4 frame that add fields to it. */
const [HAS_SIZE, HAS_BLOCK_SUMS] = [0x08, 0x10];
const STORED_BLOCK = 2 ** 31;

/** lz4js believes the lengths in a frame, so only its blocks are left to it. */
export const unpackLz4Frame: Codec = (packed, size) => {
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  if (view.getUint32(0, true) !== LZ4_MAGIC) throw new RangeError('The data is not an LZ4 frame.');
  const flags = packed[4];
  const bytes = new Uint8Array(size);
  let made = 0;
  for (let at = flags & HAS_SIZE ? 15 : 7; view.getUint32(at, true) > 0; ) {
    const word = view.getUint32(at, true);
    const block = packed.subarray(at + 4, at + 4 + (word % STORED_BLOCK));
    if (word >= STORED_BLOCK) {
      bytes.set(block, made);
      made += block.length;
    } else made = lz4.decompressBlock(block, bytes, 0, block.length, made);
    at += 4 + block.length + (flags & HAS_BLOCK_SUMS ? 4 : 0);
  }
  if (made !== size) throw new RangeError('The frame is not of its declared size.');
  return bytes;
};

/** Snappy data starts with its own unpacked size, seven bits to a byte. */
const unpackSnappy: Codec = (packed, size) => {
  const digits = packed.subarray(0, packed.findIndex((byte) => byte < 128) + 1);
  if (digits.reduceRight((sum, byte) => 128 * sum + (byte & 127), 0) !== size)
    throw new RangeError('The page is not of its declared size.');
  return (compressors.SNAPPY as Codec)(packed, size);
};

export const PARQUET_CODECS: typeof compressors = {
  ...compressors,
  SNAPPY: unpackSnappy,
  GZIP: exactly((packed, size) => zlib.gunzipSync(packed, within(size))),
  BROTLI: exactly((packed, size) => zlib.brotliDecompressSync(packed, within(size))),
  ZSTD: unpackZstd,
};
