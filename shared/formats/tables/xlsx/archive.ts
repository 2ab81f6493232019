import { type UnzipFileInfo, unzipSync } from 'fflate';
import { InputError } from '../../../errors.ts';
import { checkHeld } from '../sheet.ts';

export const SAVE_AS_CSV = 'Save the sheet as CSV.';

/** The ZIP methods "stored" and "deflated", the only ones that a workbook may use. */
const METHODS = [0, 8];
/** Where the first entry's flags stand. The lowest bit marks encryption. */
const FLAGS_AT = 6;

/** Other files that are ZIP archives, by an entry that each has. */
const OTHER_KINDS: [RegExp, string][] = [
  [/^xl\/workbook\.bin$/, 'is a binary Excel workbook (.xlsb). Save it as XLSX or CSV.'],
  [/^content\.xml$/, 'is an OpenDocument file (.ods). Save it as XLSX or CSV.'],
  [/\.iwa$/, 'is an Apple Numbers file. Export it as XLSX or CSV.'],
  [/^(word|ppt)\//, 'is a Word or PowerPoint file. Copy its table into a spreadsheet, and save that as XLSX or CSV.'],
];

/** Gives the text of a part, or undefined if the archive does not have it. */
export type Parts = (path: string) => string | undefined;

/** Part names ignore case, and some writers join them with backslashes. */
const foldPath = (path: string): string => path.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();

function decodePart(bytes: Uint8Array): string {
  const encoding = { 255: 'utf-16le', 254: 'utf-16be' }[bytes[0]] ?? 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

/** Opens a ZIP archive that holds a workbook, and says what any other archive is. */
export function openArchive(file: string, bytes: Uint8Array): Parts {
  const entries: UnzipFileInfo[] = [];
  unzipSync(bytes, { filter: (entry) => entries.push(entry) < 0 });
  checkHeld(
    file,
    entries.reduce((sum, { originalSize }) => sum + originalSize, 0),
    SAVE_AS_CSV,
  );
  const paths = entries.map(({ name }) => foldPath(name));
  const isPackage = paths.some((path) => path === '_rels/.rels' || path.startsWith('xl/'));
  const other = OTHER_KINDS.find(([entry]) => paths.some((path) => entry.test(path)));
  if (other) throw InputError.at({ file }, other[1]);
  if (!isPackage || bytes[FLAGS_AT] & 1)
    throw InputError.at({ file }, 'is a ZIP archive, and not a workbook. Unpack it, and give the table inside.');
  if (entries.some(({ compression }) => !METHODS.includes(compression)))
    throw InputError.at({ file }, 'is packed by a method that workbooks do not use. Open it and save it again.');
  return (path) => {
    const [part] = Object.values(unzipSync(bytes, { filter: ({ name }) => foldPath(name) === foldPath(path) }));
    return part && decodePart(part);
  };
}
