import { namedAttributes, SCORECARD_COLUMNS } from '../company/columns.ts';
import { readScorecards, type Scorecards } from '../company/scorecards.ts';
import type { Findings, Placed } from '../detect/finding.ts';
import type { Test } from '../detect/matching.ts';
import type { DetectionTools } from '../detect/tools.ts';
import { BAD_ROWS, SCORES } from '../limits.ts';
import { sumAudits } from './audits.ts';
import type { InputKind } from './kind.ts';

function mapScorecards(scorecards: Placed, findings: Findings, tools: DetectionTools): void {
  const {
    guessed,
    HEADERS,
    isLabel,
    isRating,
    isText,
    isWordList,
    mapByHeader,
    MOST_LABELS,
    overlap,
    ratingColumns,
    unusedColumns,
  } = tools;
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

/** The interviewers' ratings of the candidates. */
export const scorecards: InputKind<{ file: string; scorecards: Scorecards }, Scorecards[]> = {
  columns: {
    noun: 'column of a scorecard',
    // Unless the attributes are listed, any other name is taken for one.
    names: ({ scorecards }) => scorecards?.attributes && [...SCORECARD_COLUMNS, ...scorecards.attributes],
  },
  marks: {
    rank: 3,
    columns: (headersOf, settings) => [
      headersOf('candidate_id', 'application_id'),
      headersOf('rating', ...namedAttributes(settings)),
    ],
  },
  informsAcceptance: false,
  read: async (source, settings) => ({ file: source.name, scorecards: await readScorecards(source, settings) }),
  limits: ({ scorecards }) => [
    [SCORES, scorecards.score.length],
    [BAD_ROWS, scorecards.rejected.length],
  ],
  merge: (tables) => tables.map(({ scorecards }) => scorecards),
  audits: (cards) => [sumAudits(cards)],
  detect: (tools) => ({
    noun: 'scorecards',
    recognize: null,
    mapColumns: (placed, findings) => mapScorecards(placed, findings, tools),
    required: { candidate_id: 'the candidate' },
    readByName: ['decision_id'],
    pay: [],
    job: null,
    sections: {
      scorecards: 'inputs/scorecards. A scale puts ratings between 0 and 1, and its words are spaced evenly.',
      scales: 'The scale of each rating, which puts it between 0 and 1. Words are spaced evenly.',
      weights: 'How much each rating counts.',
    },
  }),
};
