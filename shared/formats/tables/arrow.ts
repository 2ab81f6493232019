import * as arrow from 'apache-arrow';
import { LIMITS } from '../../../data-schemas/limits.ts';
import { InputError } from '../../errors.ts';
import { readRange } from '../source.ts';
import { measureArrow } from './arrow-layout.ts';
import { rowsOf } from './columnar.ts';
import { type Codec, exactly, isTooLarge, unpackLz4Frame, unpackZstd } from './decompress.ts';
import { type Block, checkHeld, checkRows, damaged, decimalToCell, type Opening, type Sheet } from './sheet.ts';

/** Each packed buffer follows its unpacked size, in eight bytes that Arrow does not pass on to the codec. */
const declaredSize = ({ buffer, byteOffset }: Uint8Array): number =>
  Number(new DataView(buffer).getBigInt64(byteOffset - 8, true));

const AS_PARQUET = 'Write it as Parquet.';

/** The file that Arrow is unpacking, which it does in one call, and how far it may grow beyond its declared size. */
let inHand = { file: '', spareBytes: 0 };

function unpackBuffer(codec: Codec, packed: Uint8Array): Uint8Array {
  const size = declaredSize(packed);
  if (size !== packed.length) return exactly(codec)(packed, size);
  // Arrow's JavaScript writer declares the packed size in place of the unpacked one.
  try {
    const bytes = new Uint8Array(codec(packed, size + inHand.spareBytes));
    inHand.spareBytes -= bytes.length - size;
    return bytes;
  } catch (error) {
    if (isTooLarge(error)) checkHeld(inHand.file, Number.POSITIVE_INFINITY, AS_PARQUET);
    throw error;
  }
}

// Feather files are compressed by default, and Arrow brings no codec of its own.
for (const [type, codec] of [
  [arrow.CompressionType.LZ4_FRAME, unpackLz4Frame],
  [arrow.CompressionType.ZSTD, unpackZstd],
] as const)
  arrow.compressionRegistry.set(type, { decode: (bytes) => unpackBuffer(codec, bytes) });

/** Arrow reads past the end of a buffer without complaint, and what it finds would pass for empty cells. */
function checkBuffers({ length, values, valueOffsets, stride, type, nullBitmap, dictionary }: arrow.Data): void {
  if (length === 0) return;
  const needed = arrow.DataType.isBool(type)
    ? length / 8
    : valueOffsets
      ? Number(valueOffsets[length])
      : length * stride;
  const isShort = values !== undefined && !(values.length >= needed);
  if (isShort || (nullBitmap?.length > 0 && nullBitmap.length < length / 8))
    throw new RangeError('A buffer is shorter than its column.');
  for (const part of dictionary?.data ?? []) checkBuffers(part);
}

function* valuesOf(vector: arrow.Vector): Generator<unknown> {
  for (const part of vector.data) checkBuffers(part);
  const type = arrow.DataType.isDictionary(vector.type) ? vector.type.dictionary : vector.type;
  const isTime = arrow.DataType.isTimestamp(type) || arrow.DataType.isDate(type);
  const scale = arrow.DataType.isDecimal(type) ? type.scale : undefined;
  // By iteration, since toArray() turns a null into 0.
  for (const value of vector) {
    if (value === null) yield null;
    else if (isTime) yield new Date(Number(value));
    else yield scale === undefined ? value : decimalToCell(BigInt(String(value)), scale);
  }
}

/** An Arrow IPC file or stream. */
export async function openArrow({ source }: Opening): Promise<Sheet> {
  checkHeld(source.name, source.size, AS_PARQUET);
  const bytes = await readRange(source);
  const explained = (error: unknown): InputError =>
    error instanceof InputError ? error : damaged(source.name, 'Arrow');
  const guarded = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw explained(error);
    }
  };
  const { rows, size, unknownType } = guarded(() => measureArrow(Buffer.from(bytes.buffer)));
  if (unknownType)
    throw InputError.at(
      { file: source.name },
      `has a column of the type ${unknownType}, which qoffer cannot read from Arrow. Write the file as Parquet.`,
    );
  checkRows(source.name, rows);
  checkHeld(source.name, size, AS_PARQUET);
  const table = guarded(() => {
    inHand = { file: source.name, spareBytes: LIMITS.heldBytes - size };
    return arrow.tableFromIPC(bytes);
  });
  return {
    header: table.schema.fields.map(({ name }) => name ?? ''),
    headerLine: null,
    decimalPoint: true,
    *blocks(positions): Generator<Block> {
      let before = 0;
      try {
        for (const batch of table.batches) {
          const columns = positions.map((at) => valuesOf(batch.getChildAt(at) as arrow.Vector));
          yield* rowsOf({ rows: batch.numRows, columns }, positions, before);
          before += batch.numRows;
        }
      } catch (error) {
        throw explained(error);
      }
    },
  };
}
