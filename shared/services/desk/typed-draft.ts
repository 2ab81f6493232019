import type { TypedDraft } from '../../../data-schemas/check-result.ts';
import type { Desk } from '../../desk/stored-desk.ts';
import { InputError } from '../../errors.ts';
import { bytesSource } from '../../formats/source.ts';
import { readNumber } from '../../formats/tables/numbers.ts';
import type { SheetSource } from '../../formats/tables/sheet.ts';
import { JOB_COLUMNS } from '../../inputs/company/columns.ts';
import { quote } from '../../text/quote.ts';
import { suggest } from '../../text/suggest.ts';
import { readDrafts } from './read-drafts.ts';

const COLUMNS = [
  'decision_id',
  'requisition_id',
  'candidate_id',
  'application_id',
  ...JOB_COLUMNS,
  'currency',
  'paid_per',
  'paid_fte',
];

/** A table may need its other rows to tell what 150,000 or 150.000 is. Nobody types pay with three decimals. */
const ungrouped = (cell: TypedDraft[string]): TypedDraft[string] =>
  typeof cell === 'string' && readNumber(cell)?.needs ? cell.replace(/(?<=\d)[.,](?=\d)/, '') : cell;

/** Reads a draft as a table of one row, so that it meets the same rules. The settings' headers, factors and format do not apply. */
export async function readTypedDraft(draft: TypedDraft, desk: Desk): ReturnType<typeof readDrafts> {
  const { plan, covariates, amounts = [] } = desk.model;
  const salary = plan.items[plan.salary].name;
  const given = Object.entries(draft).filter(([, value]) => value !== undefined);
  const cells = new Map(given.map(([name, value]) => [name === 'salary' ? salary : name, value]));
  const known = [...plan.items.map(({ name }) => name), ...covariates, ...COLUMNS];
  for (const name of cells.keys())
    if (!known.includes(name))
      throw InputError.at(
        {},
        `${quote(name)} is no item of pay and no covariate of this workspace. ${suggest(name, known)}`,
      );
  if (!cells.has(salary)) throw InputError.at({}, 'Give the salary of the draft, such as --salary 125k.');
  for (const { name } of plan.items)
    if (/^\s*\+/.test(String(cells.get(name))))
      throw InputError.at({}, `Give the whole ${name} of the draft with no plus sign, and not a raise on it.`);
  const isMoney = (name: string): boolean =>
    plan.items.some((item) => item.name === name && item.cash) || amounts.some((one) => one.name === name);
  const row = [...cells].map(([name, cell]) => (isMoney(name) ? ungrouped(cell) : cell));
  const sheet = {
    header: [...cells.keys()],
    headerLine: null,
    decimalPoint: false,
    blocks: () => [{ rows: [row], lines: [1] }],
  };
  const source: SheetSource = { ...bytesSource('the draft', new Uint8Array(1)), sheet };
  const offers = { ...desk.settings.offers, columns: undefined, factors: undefined };
  const read = await readDrafts(source, { ...desk, settings: { ...desk.settings, offers, format: undefined } });
  return { ...read, warnings: read.warnings.filter(({ code }) => code !== 'drafts_read_as_local') };
}
