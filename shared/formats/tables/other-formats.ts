import { collect, type Source } from '../source.ts';

// Names the files that qoffer does not read, so that none is called damaged or taken for text.

export const READABLE = 'Save it as CSV, TSV, XLSX, JSON Lines, Parquet or Arrow.';
const UNPACK = 'Unpack it, or pack it with gzip.';

/** By the first bytes of the file, read as Latin-1. */
const SIGNATURES: [string, string][] = [
  ['PARE', 'is an encrypted Parquet file. Export it without encryption.'],
  ['FEA1', 'is a Feather file of version 1. Write it as version 2, which is Arrow.'],
  ['(\xb5/\xfd', `is packed with Zstandard. ${UNPACK}`],
  ['\xfd7zXZ', `is packed with xz. ${UNPACK}`],
  ['BZh91AY', `is packed with bzip2. ${UNPACK}`],
  ['\x04"M\x18', `is packed with LZ4. ${UNPACK}`],
  ['7z\xbc\xaf', `is a 7-Zip archive. ${UNPACK}`],
  ['Rar!\x1a', `is a RAR archive. ${UNPACK}`],
  ['PK\x05\x06', 'is an empty ZIP archive. Export the table again.'],
  ['Obj\x01', `is an Avro file. ${READABLE}`],
  ['SQLite f', `is a SQLite database. Export the table from it as CSV.`],
];

const COMPOUND_FILE = '\xd0\xcf\x11\xe0';

/** An encrypted workbook is a compound file, as an .xls is. The names of its streams tell the two apart. */
async function describeCompoundFile(source: Source): Promise<string> {
  const [encrypted, old] = ['EncryptedPackage', 'Workbook\0'].map((name) => Buffer.from(name, 'utf16le'));
  let tail = Buffer.alloc(0);
  for await (const chunk of source.chunks()) {
    const bytes = Buffer.concat([tail, chunk]);
    if (bytes.includes(encrypted))
      return 'is an encrypted workbook. Remove its password or sensitivity label, or save the sheet as CSV.';
    if (bytes.includes(old)) return 'is an Excel 97-2003 workbook (.xls). Save it as XLSX or CSV.';
    tail = bytes.subarray(-encrypted.length);
  }
  return 'is an old or password-protected Excel file, or another Office file. Save it as XLSX without a password, or as CSV.';
}

/** What a file with these first eight bytes is, and the remedy, if it is of a kind that cannot be read. */
export async function describeOtherFormat(source: Source, magic: string): Promise<string | undefined> {
  if (magic.startsWith(COMPOUND_FILE)) return describeCompoundFile(source);
  // "PARE" also starts a header such as PARENT_ID, but an encrypted Parquet file ends with it too.
  if (magic.startsWith('PARE') && (await lastBytes(source)) !== 'PARE') return undefined;
  return SIGNATURES.find(([signature]) => magic.startsWith(signature))?.[1];
}

async function lastBytes(source: Source): Promise<string> {
  return (await collect(source.chunks(source.size - 4, source.size))).toString('latin1');
}
