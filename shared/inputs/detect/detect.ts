import { mapColumns } from './columns.ts';
import { detectConventions } from './conventions.ts';
import { Findings, type Placed } from './finding.ts';
import { mapJobs } from './jobs.ts';
import { Kept } from './kept.ts';
import { keepMappings } from './kept-mappings.ts';
import { mapKeys } from './keys.ts';
import { detectLocations } from './locations.ts';
import { writeMappings } from './mappings.ts';
import { detectPay } from './pay.ts';
import { mapPayBasis } from './pay-basis.ts';
import { checkPayLayouts } from './pay-layouts.ts';
import { nameFilter } from './privacy.ts';
import { detectScales } from './scales.ts';
import { compareFindings } from './settings-text.ts';
import { detectStages } from './stages.ts';
import { detectStatuses } from './statuses.ts';
import { detectUnits } from './units.ts';

/** Each step sees the columns that the steps before it left unused. */
const STEPS: ((findings: Findings, kept: Kept) => void)[] = [
  mapKeys,
  mapColumns,
  mapJobs,
  detectPay,
  mapPayBasis,
  keepMappings,
  writeMappings,
  detectStatuses,
  detectStages,
  detectScales,
  detectConventions,
  detectLocations,
  detectUnits,
  checkPayLayouts,
];

/** Finds the settings with which to read some tables, once `placeTable` has told what each is. */
export function detectSettings(added: Placed[], kept: Kept = new Kept()): Findings {
  const tables = [...kept.tables, ...added];
  // The table with the most columns leads its folder, so that the fewest are lost to its mapping. Rows break a tie.
  // A table whose kind is a guess never leads one whose kind is evident.
  const doubt = ({ basis }: Placed): number => Number(basis !== 'evident');
  const widestFirst = tables.toSorted(
    (a, b) => doubt(a) - doubt(b) || b.table.columns.length - a.table.columns.length || b.table.rows - a.table.rows,
  );
  const findings = new Findings(widestFirst, nameFilter(tables.map(({ table }) => table)), kept.tables);
  for (const step of STEPS) step(findings, kept);
  findings.settings.sort(compareFindings);
  return findings;
}
