import { LIMITS } from '../../../data-schemas/limits.ts';
import type { Findings, Placed } from '../detect/finding.ts';
import type { Test } from '../detect/matching.ts';
import type { Column } from '../detect/profile.ts';
import type { DetectionTools } from '../detect/tools.ts';
import { BAD_ROWS, KEEP_RECENT, RATINGS } from '../limits.ts';
import { hiringColumn, hiringColumns } from '../logs/hiring-columns.ts';
import { type HiringLog, readApplications } from '../logs/hiring-log.ts';
import type { InputKind, Limit } from './kind.ts';
import { readsPastOffers } from './offers.ts';

const ROWS: Limit = { most: LIMITS.rows, noun: 'rows of logs', remedy: KEEP_RECENT };

const JOINED_FINALISTS: Limit = {
  most: LIMITS.joinedFinalists,
  noun: 'finalists to join to other tables',
  remedy: `${KEEP_RECENT} Or name finalist_stages in the settings, so that the other applications do not count.`,
};

const JOINED_RATINGS: Limit = {
  most: LIMITS.joinedRatings,
  noun: 'ratings in logs that join to other tables (finalists × competencies)',
  remedy: RATINGS.remedy,
};

/** A decision with a hire and no date is set aside, so nearly all of them must have one. */
function datesDecisions(log: Placed, dates: Column, tools: DetectionTools): boolean {
  const { columnOf, meaningOf } = tools;
  const [decisions, outcomes] = [columnOf(log, 'decision_id'), columnOf(log, 'chosen')];
  if (!decisions || !outcomes) return true;
  const hires = new Set(outcomes.values().filter((cell) => meaningOf(cell, 'logs') === 'hired'));
  const filled = new Set(decisions.cells.filter((_, row) => hires.has(outcomes.cells[row])));
  const dated = new Set(decisions.cells.filter((id, row) => filled.has(id) && dates.cells[row] !== ''));
  return dated.size >= 0.98 * filled.size;
}

function mapLog(log: Placed, findings: Findings, tools: DetectionTools): void {
  const {
    findOutcome,
    findUnknownOutcome,
    HEADERS,
    holdsForDecision,
    isDate,
    isLabel,
    isNumber,
    isText,
    isWordList,
    mapByHeader,
    ratingColumns,
    unusedColumns,
  } = tools;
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
  mapByHeader(log, 'decided_at', HEADERS.decidedAt, (column) => isDate(column) && datesDecisions(log, column, tools));
  if (findings.of('scorecards').length === 0) log.rated = ratingColumns(unusedColumns(log), 'logs');
}

/** The hiring logs: who applied for each requisition, and how each application ended. */
export const log: InputKind<HiringLog, HiringLog[]> = {
  columns: { noun: 'column of a hiring log', names: hiringColumns },
  marks: {
    rank: 2,
    // A preset adds headers of its own to those that the settings map.
    columns: (_, settings) =>
      [['decision_id'], ['chosen'], ['candidate_id', 'application_id']].map((names) =>
        names.flatMap((name) => hiringColumn(name, settings).headers),
      ),
  },
  informsAcceptance: false,
  read(source, settings, contents) {
    const joins = { scorecards: contents.has('scorecards'), requisitions: contents.has('requisitions') };
    const isJoined =
      joins.scorecards || joins.requisitions || (contents.has('offers') && readsPastOffers(contents, settings));
    return readApplications(source, settings, true, isJoined ? joins : undefined);
  },
  limits: ({ log, applications }) => [
    [BAD_ROWS, [...log.rejected.values()].reduce((sum, { length }) => sum + length, 0)],
    [ROWS, applications?.decision.length ?? log.rows.reduce((sum, rows) => sum + rows, 0)],
    [RATINGS, applications ? 0 : log.values.length],
    [JOINED_FINALISTS, applications?.outcome.length],
    [JOINED_RATINGS, applications?.ratings.length],
  ],
  // The logs are merged and accounted for only after the join, which gives them the ratings of the scorecards.
  merge: (tables) => tables,
  audits: () => [],
  detect: (tools) => ({
    noun: 'applications',
    recognize: null,
    mapColumns: (placed, findings) => mapLog(placed, findings, tools),
    required: { decision_id: 'the requisition', candidate_id: 'the candidate', chosen: 'how the application ended' },
    readByName: ['round', 'employer', 'manager', 'job_level', 'job_family', 'location', 'decided_at'],
    pay: [],
    job: { weight: 1, rank: 6 },
    sections: {
      columns: "inputs/logs: for each of qoffer's columns, its header in your table.",
      statuses:
        'Your statuses and rejection reasons. Whoever was hired or declined an offer was chosen.\nWhoever withdrew was not on the table. Only the rejected were passed over by the manager.',
      finalist_stages: 'Applications that ended at any other stage were never before the manager.',
    },
  }),
};
