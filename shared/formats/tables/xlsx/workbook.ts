import { posix } from 'node:path';
import { InputError } from '../../../errors.ts';
import { collect, type Source } from '../../source.ts';
import { checkHeld, damaged, MOST_CELLS } from '../sheet.ts';
import { openArchive, type Parts, SAVE_AS_CSV } from './archive.ts';
import { fillMerges } from './merges.ts';
import { parseStyles } from './styles.ts';
import { type Grid, parseSharedStrings, parseWorksheet, type WorkbookContext } from './worksheet.ts';
import { decodeEscapes, elementsNamed, isTrue } from './xml.ts';

export interface Worksheet extends Grid {
  name: string;
  hidden: boolean;
}

interface Relationship {
  id?: string;
  /** The last word of the type's URI, which is the same in the Strict and Transitional forms. */
  type: string;
  path: string;
}

function relationshipsOf(parts: Parts, owner: string): Relationship[] {
  const folder = posix.dirname(owner);
  const xml = parts(posix.join(folder, '_rels', `${posix.basename(owner)}.rels`));
  return (xml ? elementsNamed(xml, 'Relationship') : []).map(({ Id, Type = '', Target = '' }) => ({
    id: Id,
    type: posix.basename(Type),
    path: posix.resolve('/', folder, Target.replaceAll('\\', '/')),
  }));
}

function parseWorkbook(file: string, parts: Parts): Worksheet[] {
  const required = (path: string | undefined): string => {
    const xml = path && parts(path);
    if (!xml) throw damaged(file, 'XLSX');
    return xml;
  };
  const main = relationshipsOf(parts, '/').find(({ type }) => type === 'officeDocument')?.path ?? '/xl/workbook.xml';
  const xml = required(main);
  const related = relationshipsOf(parts, main);
  const optional = (kind: string): string | undefined =>
    parts(related.find(({ type }) => type === kind)?.path ?? `xl/${kind}.xml`);
  const [strings, styles] = [optional('sharedStrings'), optional('styles')];
  const context: WorkbookContext = {
    strings: strings ? parseSharedStrings(strings) : [],
    styles: styles ? parseStyles(styles) : [],
    from1904: elementsNamed(xml, 'workbookPr').some(({ date1904 }) => isTrue(date1904)),
    recalculates: elementsNamed(xml, 'calcPr').some(({ fullCalcOnLoad }) => isTrue(fullCalcOnLoad)),
  };
  const sheets: Worksheet[] = [];
  const unread = new Map(related.map((one) => [one.id, one]));
  let cells = 0;
  for (const { name = '', state = 'visible', id } of elementsNamed(xml, 'sheet')) {
    const link = unread.get(id);
    unread.delete(id);
    // Chart, dialog and macro tabs hold no table, and a module of code has a tab with no part.
    if (!id || (link && link.type !== 'worksheet')) continue;
    const grid = parseWorksheet(required(link?.path), context);
    cells += grid.rows.length * grid.width;
    if (cells > MOST_CELLS) {
      const remedy = 'Delete the stray cells far from the table, or save the sheet as CSV.';
      throw InputError.at({ file }, `spans more than ${MOST_CELLS} cells. ${remedy}`);
    }
    fillMerges(grid);
    sheets.push({ ...grid, name: decodeEscapes(name), hidden: state !== 'visible' });
  }
  if (sheets.length === 0)
    throw InputError.at({ file }, 'has no sheet of cells. Give the workbook that has the table.');
  return sheets;
}

/** Every sheet of cells in an XLSX file, with each merged cell's value in all the cells that it covers. */
export async function readWorksheets(source: Source): Promise<Worksheet[]> {
  checkHeld(source.name, source.size, SAVE_AS_CSV);
  const bytes = await collect(source.chunks());
  if (bytes.toString('latin1', 0, 2) !== 'PK')
    throw InputError.at({ file: source.name }, 'is not an XLSX workbook. Save it as one, without a password.');
  try {
    return parseWorkbook(source.name, openArchive(source.name, bytes));
  } catch (error) {
    throw error instanceof InputError ? error : damaged(source.name, 'XLSX');
  }
}
