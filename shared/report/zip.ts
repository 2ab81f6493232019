import { promisify } from 'node:util';
import { gzip } from 'node:zlib';

/** A higher level takes twice as long, and saves a tenth of a workbook. */
const LEVEL = 2;

/** The bytes that gzip puts before and after a deflated stream. Those after start with its CRC-32. */
const GZIP = { head: 10, tail: 8 };

const SIGNATURES = { file: 0x04034b50, entry: 0x02014b50, end: 0x06054b50 };

/** Version 2.0 of the format, its number for deflate, and its first day, so that equal files give equal bytes. */
const [VERSION, DEFLATE, JANUARY_1980] = [20, 8, 33];

/** Little-endian numbers, each with its width in bytes. */
function fields(...numbers: [width: 2 | 4, value: number][]): Buffer {
  const bytes = Buffer.alloc(numbers.reduce((size, [width]) => size + width, 0));
  numbers.reduce((at, [width, value]) => bytes.writeUIntLE(value, at, width), 0);
  return bytes;
}

/** A zip archive of files with ASCII names. It deflates with Node's zlib, which is several times as fast as fflate. */
export async function zip(files: [name: string, content: Buffer][]): Promise<Buffer> {
  const packed = await Promise.all(files.map(([, content]) => promisify(gzip)(content, { level: LEVEL })));
  const [body, directory]: Buffer[][] = [[], []];
  let offset = 0;
  for (const [k, [name, content]] of files.entries()) {
    const [deflated, path] = [packed[k].subarray(GZIP.head, -GZIP.tail), Buffer.from(name)];
    const checksum = packed[k].readUInt32LE(packed[k].length - GZIP.tail);
    const header = Buffer.concat([
      fields([2, VERSION], [2, 0], [2, DEFLATE], [2, 0], [2, JANUARY_1980]),
      fields([4, checksum], [4, deflated.length], [4, content.length], [2, path.length], [2, 0]),
    ]);
    const file = Buffer.concat([fields([4, SIGNATURES.file]), header, path, deflated]);
    body.push(file);
    // An entry has no comment and no attributes, and lies on the first disk.
    const place = fields([2, 0], [2, 0], [2, 0], [4, 0], [4, offset]);
    directory.push(fields([4, SIGNATURES.entry], [2, VERSION]), header, place, path);
    offset += file.length;
  }
  const entries = Buffer.concat(directory);
  const counts = fields([4, SIGNATURES.end], [2, 0], [2, 0], [2, files.length], [2, files.length]);
  return Buffer.concat([...body, entries, counts, fields([4, entries.length], [4, offset], [2, 0])]);
}
