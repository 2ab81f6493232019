import { InputError, problemAt } from '../../../errors.ts';
import { foldName } from '../../../text/labels.ts';
import { quote } from '../../../text/quote.ts';
import { suggest } from '../../../text/suggest.ts';
import { warning } from '../../../warnings/warning.ts';
import { type FoundHeader, findHeader, HEADER_ROWS } from '../find-header.ts';
import { guessStackedHeader } from '../guess-header.ts';
import { type Block, HEADER_WITHIN, isBlank, type Opening, type Sheet } from '../sheet.ts';
import { Tally } from '../tally.ts';
import { bannerRows, isTied } from './merges.ts';
import { readWorksheets, type Worksheet } from './workbook.ts';

interface Candidate extends FoundHeader {
  sheet: Worksheet;
}

/** A header cell that is merged across columns names only the first, unless the others have values of their own. */
function withoutRepeats(names: string[], { rows }: Worksheet, body: number): string[] {
  const repeats = (at: number): boolean =>
    rows.every((row, k) => k < body || isBlank(row[at]) || row[at] === row[at - 1]);
  return names.map((name, at) => (name !== '' && name === names[at - 1] && repeats(at) ? '' : name));
}

/** An empty cell in their place would pass for a missing value, so they stop the reading. */
function checkFormulas(
  file: string,
  { unsaved }: Worksheet,
  header: string[],
  block: Block,
  positions: number[],
): void {
  const lines = new Set(unsaved.length > 0 ? block.lines.filter((_, k) => !block.summing?.has(k)) : []);
  const problems = [...new Set(positions)].flatMap((position) => {
    const found = unsaved.filter(({ row, column }) => column === position && lines.has(row + 1));
    if (found.length === 0) return [];
    const others = found.length > 1 ? `, and so have ${found.length - 1} more in this column` : '';
    const message = `The formula has no saved result${others}. Open the workbook in a spreadsheet program, recalculate it and save it.`;
    return [problemAt({ file, line: found[0].row + 1, column: header[position] }, message)];
  });
  if (problems.length > 0) throw new InputError(problems);
}

function toSheet({ sheet, names, top, depth }: Candidate, { source, warnings, likeness }: Opening): Sheet {
  const body = top + depth;
  const header = withoutRepeats(names, sheet, body);
  return {
    name: sheet.name,
    hidden: sheet.hidden,
    header,
    headerLine: body,
    decimalPoint: false,
    blocks(positions): Block[] {
      const banners = bannerRows(sheet, header.filter((name) => name !== '').length);
      const [hidden, headings] = [new Tally(), new Tally()];
      const [rows, lines, summing]: [Block['rows'], number[], Set<number>] = [[], [], new Set()];
      for (let at = body; at < sheet.rows.length; at++) {
        const filled = !sheet.rows[at].every(isBlank);
        if (banners.has(at)) {
          if (filled) headings.add(at + 1);
          continue;
        }
        if (filled && sheet.hiddenRows.has(at)) hidden.add(at + 1);
        if (sheet.summingRows.has(at)) summing.add(rows.length);
        rows.push(sheet.rows[at]);
        lines.push(at + 1);
      }
      hidden.warn(warnings, 'hidden_rows_read');
      headings.warn(warnings, 'merged_headings');
      const block: Block = { rows, lines, summing, currencyAt: (k, at) => sheet.currencies[lines[k] - 1]?.[at] };
      if (likeness) checkFormulas(source.name, sheet, header, block, positions);
      return [block];
    },
  };
}

/** The sheet that the settings name, or else the one that has the required columns. A visible one goes first. */
function chooseSheet(candidates: Candidate[], { source, format, warnings }: Opening): Candidate {
  const isNamed = ({ sheet }: Candidate): boolean => foldName(sheet.name) === foldName(format.sheet ?? '');
  const namesOf = (some: Candidate[]): string[] => some.map(({ sheet }) => sheet.name);
  const fitting = candidates.filter(({ score }) => score >= 1);
  if (fitting.length === 0)
    return candidates.find(isNamed) ?? candidates.reduce((best, one) => (one.score > best.score ? one : best));
  const named = fitting.find(isNamed);
  if (named) return named;
  const visible = fitting.filter(({ sheet }) => !sheet.hidden);
  const [chosen, ...rivals] = visible.length > 0 ? visible : fitting;
  if (rivals.length > 0) {
    const names = namesOf([chosen, ...rivals]);
    const remedy = format.sheet
      ? `None is ${quote(format.sheet)}. ${suggest(format.sheet, names)}`
      : 'Name one in the setting format.sheet, or save each as a file.';
    const message = `has several sheets with these columns: ${names.map(quote).join(', ')}. ${remedy}`;
    throw InputError.at({ file: source.name }, message);
  }
  if (chosen.sheet.hidden) warnings.add(warning('hidden_sheet_read', { sheet: chosen.sheet.name }));
  const passedOver = namesOf(fitting.filter((one) => one !== chosen));
  if (passedOver.length > 0) warnings.add(warning('hidden_sheets_not_read', { sheets: passedOver }));
  return chosen;
}

/** The sheet that has the wanted columns, or every sheet if none are wanted. */
export async function openXlsx(opening: Opening): Promise<Sheet[]> {
  const { source, likeness } = opening;
  const candidates = (await readWorksheets(source)).map((sheet): Candidate => {
    const tied = (row: number): boolean => isTied(sheet, row);
    const found = likeness
      ? findHeader((top) => sheet.rows.slice(top, top + HEADER_ROWS), likeness, tied)
      : guessStackedHeader(sheet.rows.slice(0, 2 * HEADER_WITHIN), tied);
    return { ...found, sheet };
  });
  return (likeness ? [chooseSheet(candidates, opening)] : candidates).map((one) => toSheet(one, opening));
}
