import { foldName } from '../../text/labels.ts';
import { warning } from '../../warnings/warning.ts';
import { TABLE_FOLDERS } from '../kinds/registry.ts';
import { DETECTORS } from './detectors.ts';
import { columnOf, type Findings, type Placed, unusedColumns } from './finding.ts';
import type { Kept } from './kept.ts';
import { listed } from './matching.ts';

// A folder has one mapping of columns. It is its first table's, and the copies of the others are made to fit it.

/** A log's "Employer" may be the candidate's, and its "Round" an interview's. Under another header, they are not misread. */
function renameNamesakes(placed: Placed, findings: Findings): void {
  for (const ours of DETECTORS[placed.kind].readByName ?? []) {
    const column = placed.table.columns.find(({ header }) => foldName(header) === foldName(ours));
    if (!column || column.filled === 0 || placed.columns.has(ours)) continue;
    const header = `${column.header} (as exported)`;
    placed.edits.renamed.set(column, header);
    findings.warn(placed, warning('copy_renames_column', { header: column.header, ours, renamed: header }));
  }
}

const headerOf = (placed: Placed, ours: string): string | undefined => {
  const column = columnOf(placed, ours);
  return column && (placed.edits.renamed.get(column) ?? column.header);
};

function fitTo(first: Placed, placed: Placed, findings: Findings): void {
  const { renamed, added } = placed.edits;
  const before = renamed.size + added.length;
  for (const ours of new Set([...first.columns.keys(), ...placed.columns.keys()])) {
    const [column, header] = [columnOf(placed, ours), headerOf(first, ours) ?? ours];
    if (foldName(headerOf(placed, ours) ?? '') === foldName(header)) continue;
    const namesake = placed.table.columns.find((one) => foldName(one.header) === foldName(header));
    if (!column && namesake && unusedColumns(placed).includes(namesake)) continue;
    if (namesake && !renamed.has(namesake)) renamed.set(namesake, `${namesake.header} (as exported)`);
    if (column) renamed.set(column, header);
    else added.push({ header, numbered: false });
  }
  if (renamed.size + added.length > before)
    findings.warn(placed, warning('copy_takes_other_headers', { other: first.table.name }));
}

export function writeMappings(findings: Findings, kept: Kept): void {
  for (const kind of TABLE_FOLDERS) {
    const tables = findings.of(kind);
    const [first, ...others] = tables;
    if (!first) continue;
    for (const placed of tables) renameNamesakes(placed, findings);
    if (kept.reads(kind)) continue;
    for (const placed of others) fitTo(first, placed, findings);
    const path = kind === 'logs' ? ['columns'] : [kind, 'columns'];
    for (const [ours, { basis, reason }] of first.columns)
      findings.set([...path, ours], headerOf(first, ours) ?? '', basis, reason);
    for (const [ours, what] of Object.entries(DETECTORS[kind].required)) {
      if (first.columns.has(ours) || (kind === 'scorecards' && first.columns.has('application_id'))) continue;
      const headers = unusedColumns(first).map(({ header }) => header);
      findings.ask(
        [...path, ours],
        `Name the column of ${first.table.name} that holds ${what}.${headers.length > 0 ? ` Not yet used: ${listed(headers)}.` : ''}`,
      );
    }
  }
}
