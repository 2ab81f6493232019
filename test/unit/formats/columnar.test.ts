import { zstdCompressSync } from 'node:zlib';
import * as arrow from 'apache-arrow';
import { parquetMetadata } from 'hyparquet';
import { ByteWriter, parquetWriteBuffer } from 'hyparquet-writer';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import lz4 from 'lz4js';
import { afterEach, describe, expect, test } from 'vitest';
import { LIMITS } from '../../../data-schemas/limits.ts';
import { PARQUET_CODECS, unpackZstdInScript } from '../../../shared/formats/tables/decompress.ts';
import { readLogs } from '../../support/reading.ts';
import { delimited, read, refusal, TYPED } from './forms.ts';
import { HEADER, rowsIn } from './sample.ts';

const STATED = { ...LIMITS };
afterEach(() => void Object.assign(LIMITS, STATED));

const ENCODERS = { LZ4_FRAME: (bytes) => lz4.compress(bytes), ZSTD: (bytes) => zstdCompressSync(bytes) };

async function packedArrow(codec, form) {
  await import('../../../shared/formats/tables/arrow.ts');
  const type = arrow.CompressionType[codec];
  const ours = arrow.compressionRegistry.get(type);
  arrow.compressionRegistry.set(type, { ...ours, encode: ENCODERS[codec] });
  const table = arrow.tableFromArrays({ decision_id: Array(500).fill('a'), score: new Float64Array(500).fill(0.5) });
  return Buffer.from(arrow.tableToIPC(table, form, type));
}

describe.each(Object.keys(ENCODERS))('Arrow packed with %s', (codec) => {
  test.each(['file', 'stream'])('is read as a %s', async (form) => {
    expect(await rowsIn(await packedArrow(codec, form))).toEqual(Array(500).fill(['a', 0.5]));
  });

  test('cannot pass the limit by declaring less than it holds', async () => {
    const bytes = await packedArrow(codec, 'stream');
    LIMITS.heldBytes = 3000;
    expect(bytes.length).toBeLessThan(LIMITS.heldBytes);
    expect(await refusal(read(bytes))).toContain('unpacks to more than');
  });
});

test('Zstandard is unpacked within a bound on a Node that lacks it', () => {
  const bytes = Buffer.from('0123456789'.repeat(30_000));
  expect(bytes.equals(unpackZstdInScript(zstdCompressSync(bytes), bytes.length))).toBe(true);
  expect(() => unpackZstdInScript(zstdCompressSync(bytes), bytes.length - 1)).toThrow('too much');
});

describe('decimals', () => {
  const IDS = [10n ** 37n + 1n, 10n ** 37n + 2n, -5n];
  const HUNDREDTHS = [75n, -150n, 200n];
  const RIGHT = IDS.map((id, k) => [String(id), Number(HUNDREDTHS[k]) / 100]);

  test('keep every digit in Arrow', async () => {
    const vector = (values, scale) => {
      const words = BigInt64Array.from(values.flatMap((value) => [value, value >> 64n]));
      return arrow.makeVector(
        arrow.makeData({ type: new arrow.Decimal(scale, 38), length: 3, data: new Uint32Array(words.buffer) }),
      );
    };
    const table = new arrow.Table({ decision_id: vector(IDS, 0), score: vector(HUNDREDTHS, 2) });
    expect(await rowsIn(arrow.tableToIPC(table))).toEqual(RIGHT);
  });

  test('keep every digit in Parquet', async () => {
    const decimal = { converted_type: 'DECIMAL', repetition_type: 'REQUIRED' };
    const schema = [
      { name: 'root', num_children: 2 },
      { ...decimal, name: 'decision_id', type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16, precision: 38, scale: 0 },
      { ...decimal, name: 'score', type: 'INT64', precision: 18, scale: 2 },
    ];
    const columnData = [IDS, HUNDREDTHS].map((data, k) => ({ name: HEADER[k], data }));
    expect(await rowsIn(new Uint8Array(parquetWriteBuffer({ columnData, schema, statistics: false })))).toEqual(RIGHT);
  });
});

describe('a Parquet footer is not believed', () => {
  function withFooter(edit) {
    const data = Array.from({ length: 200 }, (_, k) => k + 0.5);
    const buffer = parquetWriteBuffer({ columnData: HEADER.map((name) => ({ name, data, type: 'DOUBLE' })) });
    const metadata = parquetMetadata(buffer);
    edit(metadata.row_groups[0], metadata);
    const writer = new ByteWriter();
    writer.appendBytes(new Uint8Array(buffer, 0, buffer.byteLength - 8 - metadata.metadata_length));
    writeMetadata(writer, metadata);
    return Buffer.concat([Buffer.from(writer.getBuffer()), Buffer.from('PAR1')]);
  }

  test('about the rows of the whole file', async () => {
    expect(await rowsIn(withFooter((_, file) => Object.assign(file, { num_rows: 1n })))).toHaveLength(200);
  });

  test.each([
    [100n, 'damaged'],
    [300n, 'damaged'],
    [2n ** 40n, 'more than 12000000 rows'],
  ])('about a row group of %s rows', async (num_rows, message) => {
    expect(await refusal(read(withFooter((group) => Object.assign(group, { num_rows }))))).toContain(message);
  });

  test('about what its pages unpack to', async () => {
    const bytes = withFooter(({ columns }) => {
      for (const { meta_data } of columns) meta_data.total_uncompressed_size = 1n;
    });
    LIMITS.heldBytes = 2000;
    expect(await refusal(read(bytes))).toContain('smaller row groups');
  });
});

describe('row limits', () => {
  const rowsOf = (count, score = 1) => [HEADER, ...Array(count).fill(['a', score])];

  test.each(Object.entries({ CSV: delimited, ...TYPED }))(
    '%s is read up to the limit, and no further',
    async (_, write) => {
      LIMITS.rows = 4;
      expect(await rowsIn(await write(rowsOf(4)))).toHaveLength(4);
      expect(await refusal(read(await write(rowsOf(5))))).toContain('more than 4 rows');
    },
  );

  test('bad cells are counted up to their limit', async () => {
    LIMITS.badRows = 4;
    expect((await read(delimited(rowsOf(4, 'x')))).problems).toHaveLength(4);
    expect(await refusal(read(delimited(rowsOf(5, 'x'))))).toContain('more than 4 bad rows');
  });

  const logOf = (id, outcome) => `decision_id,candidate_id,chosen,utility\n${id},a,1,0.5\n${id},b,${outcome},0.4\n`;

  test('logs count together', async () => {
    const logs = { 'a.csv': logOf(1, 0), 'b.csv': logOf(2, 0) };
    LIMITS.rows = 4;
    expect((await readLogs(logs)).account.rows_read).toBe(4);
    LIMITS.rows = 3;
    expect(await refusal(readLogs(logs))).toContain('more than 3 rows together');
  });

  test('rows that are set aside count as bad', async () => {
    LIMITS.badRows = 1;
    expect(await refusal(readLogs(logOf(1, 'perhaps')))).toContain('More than 1 rows would be set aside');
  });
});

describe('a batch of several blocks keeps each value in its row', () => {
  const ids = Array.from({ length: 5000 }, (_, k) => `id ${k % 700}`);
  const scores = ids.map((_, k) => (k % 7 === 3 ? null : k + 0.5));
  const RIGHT = ids.map((id, k) => [id, scores[k] ?? Number.NaN]);

  test('in Arrow', async () => {
    const columns = { decision_id: arrow.vectorFromArray(ids), score: arrow.vectorFromArray(scores) };
    expect(await rowsIn(arrow.tableToIPC(new arrow.Table(columns)))).toEqual(RIGHT);
  });

  test.each(['PLAIN', 'RLE_DICTIONARY'])(
    'in Parquet whose %s pages end at other rows in each column',
    async (encoding) => {
      const columnData = [
        { name: 'decision_id', data: ids, type: 'STRING', encoding },
        { name: 'score', data: scores, type: 'DOUBLE', encoding: 'PLAIN' },
      ];
      const bytes = parquetWriteBuffer({ columnData, pageSize: 1000, rowGroupSize: 3000 });
      expect(await rowsIn(new Uint8Array(bytes))).toEqual(RIGHT);
    },
  );
});

test.each(['LZ4', 'LZ4_RAW'])('the empty dictionary page of a column of nulls is unpacked from %s', (codec) => {
  expect(PARQUET_CODECS[codec](Uint8Array.of(0), 0)).toHaveLength(0);
});
