import { ACCEPTANCE_WARNINGS } from './catalogue/acceptance.ts';
import { BUDGET_WARNINGS } from './catalogue/budget.ts';
import { CALIBRATION_WARNINGS } from './catalogue/calibration.ts';
import { COMPANY_WARNINGS } from './catalogue/company.ts';
import { FILES_WARNINGS } from './catalogue/files.ts';
import { INIT_WARNINGS } from './catalogue/init.ts';
import type { WarningKind } from './catalogue/kind.ts';
import { MARKETS_WARNINGS } from './catalogue/markets.ts';
import { REQUISITIONS_WARNINGS } from './catalogue/requisitions.ts';
import { SOURCES_WARNINGS } from './catalogue/sources.ts';
import { WORTH_WARNINGS } from './catalogue/worth.ts';

/** Every kind of warning, by its code. Codes are public, so none is renamed. Within a rank, the gravest come first. */
export const WARNINGS = {
  ...BUDGET_WARNINGS,
  ...ACCEPTANCE_WARNINGS,
  ...REQUISITIONS_WARNINGS,
  ...WORTH_WARNINGS,
  ...MARKETS_WARNINGS,
  ...COMPANY_WARNINGS,
  ...SOURCES_WARNINGS,
  ...FILES_WARNINGS,
  ...CALIBRATION_WARNINGS,
  ...INIT_WARNINGS,
} satisfies Record<string, WarningKind>;

export type WarningCode = keyof typeof WARNINGS;
export type ValuesOf<Code extends WarningCode> = Parameters<(typeof WARNINGS)[Code]['sentence']>[0];
