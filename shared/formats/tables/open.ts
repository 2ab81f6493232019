import { LIMITS, mebibytes } from '../../../data-schemas/limits.ts';
import { InputError } from '../../errors.ts';
import { collect } from '../source.ts';
import { openDelimited } from './delimited.ts';
import { openJsonLines, startsAsJsonLines } from './json-lines.ts';
import { describeOtherFormat, READABLE } from './other-formats.ts';
import type { Opening, Sheet, SheetSource } from './sheet.ts';
import { textFile } from './unpack.ts';

/** The header must lie within this many characters of the start. */
const START = 1 << 18;

/**
 * Opens a table of any format. Its first bytes tell which, whatever its name says.
 * There is one sheet, unless the file is a workbook and no columns are wanted.
 */
export async function openSheets(opening: Opening): Promise<Sheet[]> {
  const { source } = opening;
  if ('sheet' in source) return [(source as SheetSource).sheet];
  const refuse = (message: string): InputError => InputError.at({ file: source.name }, message);
  if (source.size > LIMITS.fileBytes)
    throw refuse(`is larger than ${mebibytes(LIMITS.fileBytes)}. Split it, or gzip it.`);
  const magic = (await collect(source.chunks(0, Math.min(8, source.size)))).toString('latin1');
  if (magic.startsWith('PAR1')) return [await (await import('./parquet.ts')).openParquet(opening)];
  if (magic.startsWith('PK\x03\x04')) return (await import('./xlsx/open.ts')).openXlsx(opening);
  if (/^(ARROW1|\xff{4})/.test(magic)) return [await (await import('./arrow.ts')).openArrow(opening)];
  const other = await describeOtherFormat(source, magic);
  if (other) throw refuse(other);

  const text = textFile(opening, magic.startsWith('\x1f\x8b'));
  let start = '';
  for await (const piece of text()) {
    start = (start + piece).slice(0, START);
    if (start.length === START) break;
  }
  if (start.trim() === '') throw refuse('is empty. Export it again, or remove it.');
  if (/^(PAR1|PK.{2}|ARROW1)/s.test(start) && start.includes('\0'))
    throw refuse('is a workbook, Parquet or Arrow file inside a gzip file. Unpack it first.');
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(start))
    throw refuse(
      'is not a table but a web page or XML, whatever its name says. Open it in a spreadsheet program, and save it as XLSX or CSV.',
    );
  if (/^\s*(%PDF|<[!?a-z])/i.test(start)) throw refuse(`is not a table. ${READABLE}`);
  if (start.slice(0, 1000).includes('\0'))
    throw refuse(`is not a table of text: it has a NUL byte near its start. ${READABLE}`);
  if (/^\s*(\[\s*[{\]]|\{\s*\n)/.test(start))
    throw refuse(`is one JSON document, and not one object on each line. ${READABLE}`);
  return [startsAsJsonLines(start) ? await openJsonLines(opening, text) : openDelimited(opening, text, start)];
}
