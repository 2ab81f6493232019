import { textOf } from './columns.ts';
import { meansMissing, readNumber } from './numbers.ts';
import { type Cell, isBlank } from './sheet.ts';

const WORDS =
  '(?:grand |sub-? ?)?totals?|sum|average|mean|count|(?:gesamt|zwischen)?summe|gesamt(?:ergebnis)?|ergebnis|total général|totale|totaal|合計|总计';
const BARE_LABEL = new RegExp(`^\\s*(?:${WORDS})\\s*:?\\s*$`, 'i');
/** "Total hires", and the "D7 Total" of Excel's subtotals. */
const LABEL = new RegExp(`^(?:${WORDS})(?:[ :]|$)| (?:${WORDS}):?$`, 'i');

/**
 * Tells the rows that sum up other rows. Such a row has numbers and at most one label, and two of three signs: the label
 * says so, a formula adds up its column, or an id is missing. `ids` are the positions of the required text columns.
 */
export function isTotalsRow(row: Cell[], ids: number[], hasSumFormula: boolean): boolean {
  // Where a table has one id, the label stands in its place. With none, as in a list of salaries, it stands first.
  // With several, "Total" may be an employer's name.
  const lead = ids.length === 0 ? row.find((cell) => !isBlank(cell)) : row[ids[0]];
  const inPlaceOfId = ids.length <= 1 && typeof lead === 'string' && BARE_LABEL.test(lead);
  // A label that is merged across two ids leaves neither.
  let lacksId = inPlaceOfId || (ids.length > 1 && row[ids[0]] === row[ids[1]]);
  for (let k = 0; k < ids.length && !lacksId; k++) lacksId = (row[ids[k]] ?? '') === '';
  if (!lacksId && !hasSumFormula) return false;
  // Most rows that leave a required column empty are told by this, without reading every cell as a number.
  if (!hasSumFormula && !row.some((cell) => typeof cell === 'string' && LABEL.test(textOf(cell)))) return false;
  const texts = row.filter((cell) => typeof cell !== 'number' && !isBlank(cell)).map(textOf);
  const labels = new Set(texts.filter((text) => !meansMissing(text) && !readNumber(text)));
  const [label = ''] = labels;
  const idsAreGone = inPlaceOfId || ids.some((at) => isBlank(row[at])) || textOf(row[ids[1]]) === label;
  return labels.size <= 1 && Number(LABEL.test(label)) + Number(hasSumFormula) + Number(lacksId && idsAreGone) >= 2;
}
