import Papa from 'papaparse';
import { textOf } from '../../formats/tables/columns.ts';
import { meansMissing } from '../../formats/tables/numbers.ts';
import { openSheets } from '../../formats/tables/open.ts';
import type { Placed } from './finding.ts';
import { endsOf } from './profile.ts';

/** Text that a spreadsheet would run. A negative number and a lone dash are not. */
const FORMULA = /^[=+@]|^-(?![\d.,]*$)/;

/** Whether a table can be read from its file as it is. A workbook's sheets go to different folders, so each is saved alone. */
export function needsEditing({ table, edits, columns }: Placed, all: Placed[]): boolean {
  const sharesWorkbook = all.some((other) => other.table.source === table.source && other.table.sheet !== table.sheet);
  const dropsColumns = edits.kept !== undefined && edits.kept.length < table.columns.length + table.withheld.length;
  const splitsRange = [...columns.values()].some(({ column }) => column.end !== undefined);
  return (
    sharesWorkbook ||
    splitsRange ||
    edits.renamed.size > 0 ||
    edits.added.length > 0 ||
    edits.onlyWith !== undefined ||
    dropsColumns
  );
}

export const ROLE_NUMBER = /^role-(\d+)$/;

/** The roles without ids are numbered on through all the lists, so that no two share an id. */
function rolesBefore(placed: Placed, all: Placed[]): number {
  const lists = all.filter(({ kind }) => kind === 'requisitions');
  const ids = lists.flatMap(({ columns }) => [...(columns.get('requisition_id')?.column.counts.keys() ?? [])]);
  const highest = ids.reduce((most, id) => Math.max(most, Number(ROLE_NUMBER.exec(id)?.[1] ?? 0)), 0);
  const numbered = lists.slice(0, lists.indexOf(placed)).filter(({ edits }) => edits.added.some((one) => one.numbered));
  return numbered.reduce((sum, { table }) => sum + table.rows, highest);
}

/** A table as CSV with its edits made, and the lines of the original that were too broken to copy. */
export async function editedCopy(placed: Placed, all: Placed[] = []): Promise<{ text: string; brokenLines: number[] }> {
  const { table, edits } = placed;
  const numberedFrom = rolesBefore(placed, all);
  const sheets = await openSheets({ source: table.source, format: {}, warnings: new Set() });
  const sheet = sheets.find(({ name }) => name === table.sheet) ?? sheets[0];
  const { kept = table.columns } = edits;
  const positions = kept.map(({ position }) => position);
  const headers = kept.map((column) => edits.renamed.get(column) ?? column.header);
  const copied = [[...headers, ...edits.added.map(({ header }) => header)]];
  const brokenLines: number[] = [];
  for await (const { rows, lines, broken } of sheet.blocks([...new Set(positions)])) {
    for (const [k, row] of rows.entries()) {
      const cells = kept.map(({ position, end }) => {
        const cell = textOf(row[position]);
        return end === undefined ? cell : (endsOf(cell)?.[end] ?? cell);
      });
      if (!cells.some(Boolean)) continue;
      if (broken?.has(k)) brokenLines.push(lines[k]);
      else if (!edits.onlyWith || !meansMissing(textOf(row[edits.onlyWith.position])))
        copied.push([
          ...cells,
          ...edits.added.map(({ numbered }) => (numbered ? `role-${numberedFrom + copied.length}` : '')),
        ]);
    }
  }
  return { text: `${Papa.unparse(copied, { escapeFormulae: FORMULA, newline: '\n' })}\n`, brokenLines };
}
