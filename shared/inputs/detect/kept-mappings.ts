import { InputError, problemAt } from '../../errors.ts';
import { foldName } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import { HOURLY_RATE } from '../company/columns.ts';
import { isApart } from '../company/pay-units.ts';
import { currencyInHeader } from './conventions.ts';
import { evident, type Findings, type Placed, unusedColumns } from './finding.ts';
import type { Kept } from './kept.ts';
import { containment, isText, listed } from './matching.ts';
import { multipleOf, periodOf } from './periods.ts';
import { type Column, MOST } from './profile.ts';

// A folder that a workspace reads already keeps its mapping, and the copy of a new export is made to fit it.

/** A table is misread without these, so one that earlier exports lacked is read under our own name for it. */
const TAKEN_IF_NEW = [
  'currency',
  'paid_per',
  'paid_fte',
  HOURLY_RATE,
  'status',
  'version',
  'as_of',
  'openings',
  'recruiter',
];

const headed = ({ table }: Placed, header: string): Column | undefined =>
  table.columns.find((column) => foldName(column.header) === foldName(header));

/** A header may name a currency or a period, which another header would hide. */
function inOneUnit(a: Column, b: Column): boolean {
  const unitOf = (column: Column): string =>
    [currencyInHeader(column), periodOf(column)?.inYear ?? 1, multipleOf(column)?.size].join();
  return a.type !== 'number' || (unitOf(a) === unitOf(b) && !isApart(a.median, b.median));
}

function keepMapping(placed: Placed, kept: Kept): void {
  const { kind, table, edits } = placed;
  const [mapping, detected, earlier] = [kept.mappingOf(kind), new Map(placed.columns), kept.of(kind)];
  const before = (header: string): Column[] => earlier.flatMap((one) => headed(one, header) ?? []);
  const names = new Set([
    ...mapping.keys(),
    ...detected.keys(),
    ...earlier.flatMap(({ columns }) => [...columns.keys()]),
  ]);
  placed.columns.clear();
  for (const ours of names) {
    const column = headed(placed, mapping.get(ours) ?? ours) ?? headed(placed, ours);
    if (column) placed.columns.set(ours, evident(column));
  }
  if (earlier.includes(placed)) return;
  for (const ours of names) {
    if (placed.columns.has(ours) || edits.added.some(({ header }) => header === ours)) continue;
    const header = mapping.get(ours) ?? ours;
    const olds = before(header);
    const isExpected = mapping.has(ours) || olds.length > 0;
    if (!isExpected && !TAKEN_IF_NEW.includes(ours)) continue;
    const fresh = unusedColumns(placed).filter((column) => before(column.header).length === 0);
    const alike = fresh.filter((column) => isText(column) && olds.some((old) => containment(column, old) >= MOST));
    const column = fresh.find((one) => one === detected.get(ours)?.column) ?? (alike.length === 1 ? alike[0] : null);
    if (column && olds.every((old) => old.filled === 0 || inOneUnit(column, old))) {
      placed.columns.set(ours, evident(column));
      edits.renamed.set(column, header);
      placed.basis = 'guess';
      placed.reason = `${placed.reason} Its column ${quote(column.header)} is read as ${quote(header)}.`.trim();
    } else if (mapping.has(ours) && olds.some(({ filled }) => filled === 0))
      edits.added.push({ header, numbered: false });
    else if (mapping.has(ours)) {
      const setting = `${kind === 'logs' ? '' : `${kind}.`}columns.${ours}`;
      const others = fresh.length > 0 ? ` Its new headers are ${listed(fresh.map((one) => one.header))}.` : '';
      const message = `has no column ${quote(header)}, which ${setting} names in the settings.${others} Give the column that header and the same unit as before, or remove that setting. Nothing was added.`;
      throw new InputError([problemAt({ file: table.name }, message)]);
    }
  }
}

export function keepMappings({ tables }: Findings, kept: Kept): void {
  for (const placed of new Set([...kept.tables, ...tables])) if (kept.reads(placed.kind)) keepMapping(placed, kept);
}
