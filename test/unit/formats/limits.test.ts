import { gzipSync } from 'node:zlib';
import * as arrow from 'apache-arrow';
import { zipSync } from 'fflate';
import lz4 from 'lz4js';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../../data-schemas/limits.ts';
import { readTable } from '../../../shared/formats/tables/table.ts';
import { read, refusal, TYPED, WANTED } from './forms.ts';
import { editedSheet, HEADER, rowsIn } from './sample.ts';

function compressedArrow(columns) {
  const type = arrow.CompressionType.LZ4_FRAME;
  const codec = arrow.compressionRegistry.get(type);
  arrow.compressionRegistry.set(type, { ...codec, encode: (bytes) => lz4.compress(bytes) });
  return Buffer.from(arrow.tableToIPC(arrow.tableFromArrays(columns), 'file', type));
}

describe('limits', () => {
  test('a file past the size limit is refused unread', async () => {
    expect(await refusal(readTable({ name: 'log', size: LIMITS.fileBytes + 1 }, WANTED))).toContain(
      'larger than 2048 MiB',
    );
  });

  test('a gzip that unpacks beyond reason is refused', async () => {
    const member = gzipSync(`a,1,${'x'.repeat(1 << 16)}\n`.repeat(128));
    const bytes = Buffer.concat([gzipSync('decision_id,score,note\n'), ...Array(40).fill(member)]);
    expect(await refusal(read(bytes))).toContain('200 times its size');
  });

  test('a workbook that unpacks past the limit is refused', async () => {
    const bytes = Buffer.from(zipSync({ 'xl/worksheets/sheet1.xml': [new Uint8Array(1 << 20), { level: 0 }] }));
    const entry = bytes.indexOf('PK\x01\x02');
    const DEFLATED = 8;
    bytes.writeUInt16LE(DEFLATED, entry + 10);
    bytes.writeUInt32LE(LIMITS.heldBytes + 1, entry + 24);
    expect(await refusal(read(bytes))).toContain('unpacks to more than 400 MiB');
  });

  test('a workbook with a value in a far corner is refused', async () => {
    const far = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>';
    const bytes = await editedSheet([HEADER, ['a', 1]], (xml) => xml.replace('</sheetData>', far));
    expect(await refusal(read(bytes))).toMatch(/Delete the stray cells/);
  });

  test('compressed Arrow is read, unless it unpacks past the limit', async () => {
    await read(TYPED['an Arrow file']([HEADER, ['a', 1]]));
    const bytes = compressedArrow({ decision_id: new Int32Array(500).fill(7), score: new Float64Array(500).fill(0.5) });
    expect(await rowsIn(bytes)).toEqual(Array(500).fill(['7', 0.5]));
    bytes.writeUInt32LE(LIMITS.heldBytes + 1, bytes.indexOf(Buffer.from([0x04, 0x22, 0x4d, 0x18])) - 8);
    expect(await refusal(read(bytes))).toContain('unpacks to more than 400 MiB');
  });

  test('a long field is a fault only in a column that is read', async () => {
    const [most, over] = [0, 1].map((more) => 'x'.repeat(LIMITS.fieldCharacters + more));
    const { problems } = await read(`decision_id,score,note\n${most},1,${over}\n${over},1,\n`);
    expect(problems).toMatchObject([
      { line: 3, column: 'decision_id', message: expect.stringContaining('longer than 1000') },
    ]);
  });

  test.each(['decision_id,score\n"', '{"decision_id":"a","score":1}\n{"'])(
    'a row without end is refused after %j',
    async (start) => {
      expect(await refusal(read(start + 'x'.repeat(2 * LIMITS.rowCharacters)))).toMatch(
        /line 2: starts a row of more than/,
      );
    },
  );
});
