import { crc32 } from 'node:zlib';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { Workbook } from '../../../shared/report/xlsx.ts';
import { zip } from '../../../shared/report/zip.ts';

test('another library unpacks an archive, whose headers hold each checksum twice', async () => {
  const files = ['', 'é'.repeat(70_000), 'b'].map((text, k) => [`a/${k}`, Buffer.from(text)]);
  const archive = await zip(files);
  expect(Object.entries(unzipSync(archive)).map(([name, bytes]) => [name, Buffer.from(bytes)])).toEqual(files);
  const checksum = Buffer.from(Uint32Array.of(crc32(files[1][1])).buffer);
  expect(archive.toString('hex').split(checksum.toString('hex'))).toHaveLength(3);
});

test('any text is stored as text that XML can hold, and columns go on past Z', async () => {
  const texts = ['constructor', ' <a> & "b" ', 'a\0\x1b\ud800\uffffb\n😀', '_x00\x0041_', 'x'.repeat(40_000)];
  const book = new Workbook();
  const columns = Array.from({ length: 28 }, (_, k) => ['', 9, (value) => (k === 27 ? { value, format: '@' } : null)]);
  book.add({ name: 'One', rows: texts, columns });
  const parts = unzipSync(await book.bytes());
  const all = (part, pattern) => [...strFromU8(parts[`xl/${part}.xml`]).matchAll(pattern)].map(([, found]) => found);
  expect(all('sharedStrings', /<t [^>]*>(.*?)<\/t>/gs)).toEqual([
    '',
    'constructor',
    ' &lt;a&gt; &amp; &quot;b&quot; ',
    'ab\n😀',
    '_x005F_x0041_',
    'x'.repeat(32_767),
  ]);
  expect(all('worksheets/sheet1', /<c r="(\w+)"/g).slice(25, 30)).toEqual(['Z1', 'AA1', 'AB1', 'AB2', 'AB3']);
});
