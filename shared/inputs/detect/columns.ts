import { warning } from '../../warnings/warning.ts';
import { PERCENTILES } from '../company/columns.ts';
import { isApart } from '../company/pay-units.ts';
import { columnOf, type Findings, guessed, KINDS, type Kind, type Placed, unusedColumns } from './finding.ts';
import { anywhere, HEADERS } from './headers.ts';
import { holdsForDecision } from './jobs.ts';
import {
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
  type Test,
} from './matching.ts';
import { findOutcome, findUnknownOutcome, MOST_LABELS, meaningOf } from './outcome-column.ts';
import { type Column, MOST } from './profile.ts';
import { isRating, ratingColumns } from './ratings.ts';

// The columns of each kind of table, but for its ids, its job and its pay items.

const isWordList: Test = (column) => isText(column) && column.counts.size <= MOST_LABELS;

/** A decision with a hire and no date is set aside, so nearly all of them must have one. */
function datesDecisions(log: Placed, dates: Column): boolean {
  const [decisions, outcomes] = [columnOf(log, 'decision_id'), columnOf(log, 'chosen')];
  if (!decisions || !outcomes) return true;
  const hires = new Set(outcomes.values().filter((cell) => meaningOf(cell, 'logs') === 'hired'));
  const filled = new Set(decisions.cells.filter((_, row) => hires.has(outcomes.cells[row])));
  const dated = new Set(decisions.cells.filter((id, row) => filled.has(id) && dates.cells[row] !== ''));
  return dated.size >= 0.98 * filled.size;
}

function mapLog(log: Placed, findings: Findings): void {
  const ofDecision: Test = (column) => isLabel(column) && holdsForDecision(log, column);
  mapByHeader(log, 'decision_status', HEADERS.requisitionStatus, isWordList);
  const outcome = findOutcome(unusedColumns(log), 'logs') ?? findUnknownOutcome(unusedColumns(log));
  if (outcome) log.columns.set('chosen', outcome);
  if (outcome && HEADERS.stage.sure[1].test(outcome.column.words)) {
    if (!mapByHeader(log, 'stage', HEADERS.stage, isWordList)) log.columns.set('stage', outcome);
  } else mapByHeader(log, 'stage', HEADERS.stage, isWordList);
  mapByHeader(log, 'offer_status', HEADERS.offerStatus, isWordList);
  mapByHeader(log, 'rejection_type', HEADERS.reasonType, isWordList);
  mapByHeader(log, 'rejection_reason', HEADERS.reason, isText);
  mapByHeader(log, 'manager', HEADERS.manager, ofDecision);
  mapByHeader(log, 'employer', HEADERS.employer, ofDecision);
  mapByHeader(log, 'round', HEADERS.round, (column) => isNumber(column) && ofDecision(column));
  mapByHeader(log, 'decided_at', HEADERS.decidedAt, (column) => isDate(column) && datesDecisions(log, column));
  if (findings.of('scorecards').length === 0) log.rated = ratingColumns(unusedColumns(log), 'logs');
}

function mapScorecards(scorecards: Placed, findings: Findings): void {
  const ratings = ratingColumns(unusedColumns(scorecards), 'scorecards');
  mapByHeader(scorecards, 'interviewer', HEADERS.interviewer);
  mapByHeader(
    scorecards,
    'stage',
    HEADERS.interview,
    (column) => isLabel(column) && column.counts.size <= MOST_LABELS && !ratings.includes(column),
  );
  const [stages] = findings.columns('stage', 'logs');
  const staged =
    stages && unusedColumns(scorecards).find((column) => isWordList(column) && overlap(column, stages) > 0.5);
  if (staged && !scorecards.columns.has('stage'))
    scorecards.columns.set('stage', guessed(staged, "Its values are the log's stages."));
  const ratesOne: Test = (column) => isRating(column) && !/\b(overall|recommend\w*)\b/.test(column.words);
  const isLong = mapByHeader(
    scorecards,
    'attribute',
    HEADERS.attribute,
    (column) => isText(column) && !ratings.includes(column),
  );
  if (
    isLong &&
    (mapByHeader(scorecards, 'rating', HEADERS.rating, ratesOne) ??
      mapByHeader(scorecards, 'rating', HEADERS.rating, isRating))
  )
    return;
  scorecards.columns.delete('attribute');
  scorecards.rated = ratingColumns(unusedColumns(scorecards), 'scorecards');
}

function mapOffers(offers: Placed): void {
  const outcome = findOutcome(unusedColumns(offers), 'offers') ?? findUnknownOutcome(unusedColumns(offers));
  if (outcome) offers.columns.set('chosen', outcome);
  mapByHeader(offers, 'decline_reason', HEADERS.reason, isText);
  mapByHeader(
    offers,
    'decided_at',
    HEADERS.offeredAt,
    (column) => isDate(column) && column.filled >= offers.table.rows / 2,
  );
  mapByHeader(offers, 'version', HEADERS.version, isNumber);
  mapPay(offers, 'reference_pay', HEADERS.referencePay);
  if (!mapPay(offers, 'salary', HEADERS.salary, isOfferedPay)) mapPay(offers, 'salary', HEADERS.totalPay, isOfferedPay);
}

const TOTAL_PAY = anywhere('total|tcc|ttc|tdc|ote|gesamt\\w*');

/** Percentiles of base pay and of total pay must not be mixed. Base pay is what the bands and the search are in. */
function mapBenchmarks(survey: Placed, findings: Findings): void {
  const isBase: Test = (column) => isPay(column) && !TOTAL_PAY.test(column.words);
  const hasBase = mapPay(survey, 'p50', HEADERS.p50, isBase) !== undefined;
  const median = columnOf(survey, 'p50') ?? mapPay(survey, 'p50', HEADERS.p50);
  const isAlike: Test = (column) =>
    (hasBase ? isBase : isPay)(column) && !(median && isApart(column.median, median.median));
  for (const name of PERCENTILES) if (name !== 'p50') mapPay(survey, name, HEADERS[name], isAlike);
  const pay = median ? undefined : mapPay(survey, 'p50', HEADERS.salary);
  if (pay) survey.columns.set('p50', guessed(pay, 'The table does not call it a median.'));
  if (median && !hasBase)
    survey.columns.set('p50', guessed(median, 'It is total pay, since the table has no base pay.'));
  if (median && /\b(mean|average|avg)\b/.test(median.words))
    findings.warn(survey, warning('mean_taken_for_median', { header: median.header }));
  const isYear: Test = (column) => column.share((cell) => /^20\d\d$/.test(cell)) >= MOST;
  mapByHeader(survey, 'as_of', HEADERS.asOf, (column) => isDate(column) || isYear(column));
}

function mapRequisitions(roles: Placed): void {
  mapByHeader(roles, 'manager', HEADERS.manager);
  mapByHeader(
    roles,
    'openings',
    HEADERS.openings,
    (column) => isNumber(column) && !isMoney(column) && column.share((cell) => /^\d+(\.0+)?$/.test(cell)) >= MOST,
  );
  mapByHeader(roles, 'status', HEADERS.ownStatus, isWordList);
  const priority = mapByHeader(roles, 'priority', HEADERS.priority, isNumber);
  if (priority)
    roles.columns.set(
      'priority',
      guessed(priority, 'It is read as a weight: 2 counts twice as much as 1. If 1 comes first, change the numbers.'),
    );
}

const MAPPERS: Record<Kind, (placed: Placed, findings: Findings) => void> = {
  logs: mapLog,
  scorecards: mapScorecards,
  offers: mapOffers,
  benchmarks: mapBenchmarks,
  bands: (bands) => {
    for (const end of ['min', 'max'] as const) mapPay(bands, end, HEADERS[end]);
  },
  requisitions: mapRequisitions,
  employees: (employees) => mapPay(employees, 'salary', HEADERS.salary),
};

/** The kinds whose rows hold money. */
export const PAID: Kind[] = ['offers', 'benchmarks', 'bands', 'employees'];

export function mapColumns(findings: Findings): void {
  for (const placed of findings.of(...KINDS)) {
    MAPPERS[placed.kind](placed, findings);
    if (PAID.includes(placed.kind)) mapByHeader(placed, 'currency', HEADERS.currency, isText);
  }
}
