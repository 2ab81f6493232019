import { CROSSWALK_WARNINGS } from './company/crosswalk.ts';
import { HIRING_TABLES_WARNINGS } from './company/hiring-tables.ts';
import { JOB_TABLES_WARNINGS } from './company/job-tables.ts';
import { OFFER_TABLES_WARNINGS } from './company/offer-tables.ts';
import { OUTLIER_WARNINGS } from './company/outliers.ts';
import { SURVEY_WARNINGS } from './company/surveys.ts';

/** Warnings about what a company's tables hold. */
export const COMPANY_WARNINGS = {
  ...CROSSWALK_WARNINGS,
  ...JOB_TABLES_WARNINGS,
  ...OUTLIER_WARNINGS,
  ...OFFER_TABLES_WARNINGS,
  ...HIRING_TABLES_WARNINGS,
  ...SURVEY_WARNINGS,
};
