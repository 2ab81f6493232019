import { columnOf, evident, guessed, unusedColumns } from './finding.ts';
import { anywhere, HEADERS } from './headers.ts';
import {
  findColumn,
  holdsForDecision,
  isDate,
  isLabel,
  isMoney,
  isNumber,
  isOfferedPay,
  isPay,
  isText,
  mapByHeader,
  mapPay,
  overlap,
} from './matching.ts';
import { findOutcome, findUnknownOutcome, MOST_LABELS, meaningOf } from './outcome-column.ts';
import { type Column, MOST } from './profile.ts';
import { isRating, ratingColumns } from './ratings.ts';

const isWordList = (column: Column): boolean => isText(column) && column.counts.size <= MOST_LABELS;

/** What the module of an input kind may use to detect its tables and their columns. */
export const DETECTION_TOOLS = {
  anywhere,
  columnOf,
  evident,
  findColumn,
  findOutcome,
  findUnknownOutcome,
  guessed,
  HEADERS,
  holdsForDecision,
  isDate,
  isLabel,
  isMoney,
  isNumber,
  isOfferedPay,
  isPay,
  isRating,
  isText,
  isWordList,
  mapByHeader,
  mapPay,
  meaningOf,
  MOST,
  MOST_LABELS,
  overlap,
  ratingColumns,
  unusedColumns,
};

export type DetectionTools = typeof DETECTION_TOOLS;
