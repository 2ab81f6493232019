import { TABLE_FOLDERS } from '../kinds/registry.ts';
import { DETECTORS, PAID } from './detectors.ts';
import type { Findings } from './finding.ts';
import { HEADERS } from './headers.ts';
import { isText, mapByHeader } from './matching.ts';

/** Maps the columns of each table, apart from its ids, its job and its pay items. */
export function mapColumns(findings: Findings): void {
  for (const placed of findings.of(...TABLE_FOLDERS)) {
    DETECTORS[placed.kind].mapColumns(placed, findings);
    if (PAID.includes(placed.kind)) mapByHeader(placed, 'currency', HEADERS.currency, isText);
  }
}
