import type { Scale } from '../../../data-schemas/fields.ts';
import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import type { Labels } from '../../formats/tables/columns.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import { hashText } from '../../formats/tables/ids.ts';
import { meansMissing, readFlag, readNumber } from '../../formats/tables/numbers.ts';
import { readTable, type Table } from '../../formats/tables/table.ts';
import { commonest } from '../../text/commonest.ts';
import { foldLabel, foldName } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import { warning } from '../../warnings/warning.ts';
import { pastLimit, SCORES } from '../limits.ts';
import type { Ids } from '../logs/applications.ts';
import { scaleOf } from '../logs/hiring-columns.ts';
import { pairKey } from '../logs/key-index.ts';
import { columnMapper } from '../logs/mapping.ts';
import { EMPTY } from '../logs/row-faults.ts';
import { type Scored, scorerOf } from '../logs/scales.ts';
import { featureColumn } from '../logs/scores.ts';
import { tallyLabels } from '../logs/tally.ts';
import { namedAttributes } from './columns.ts';
import { discount, openReading, type RowAudit, reject, tableWarnings } from './rows.ts';

/**
 * One table of scorecards, with an entry for each scorecard in the ids, `author` and `line`. Scorecard `s` has the
 * ratings from `start[s]` up to `start[s + 1]`. The account counts their rows as used until they are joined.
 */
export interface Scorecards extends Ids, RowAudit {
  file: string;
  /** Whether a row is a rating. Otherwise it is a scorecard. */
  long: boolean;
  /** A hash of the interviewer and the stage. */
  author: Float64Array;
  namesInterviewers: boolean;
  line: Int32Array;
  start: Int32Array;
  attributes: string[];
  /** For each rating, its place in `attributes` and its score from 0 to 1. */
  attribute: Int32Array;
  score: Float64Array;
}

const ID_COLUMNS = ['candidate_id', 'application_id', 'decision_id', 'interviewer'];

function wantedFor(settings: Settings): Wanted[] {
  const column = columnMapper(settings.scorecards?.columns, 'scorecards.columns');
  const [candidate, application] = [column('candidate_id', 'key', true), column('application_id', 'key')];
  return [
    { ...candidate, headers: [...candidate.headers, ...application.headers] },
    application,
    ...['decision_id', 'interviewer'].map((name) => column(name, 'key')),
    ...['stage', 'attribute', 'rating'].map((name) => column(name, 'text')),
    ...namedAttributes(settings).map((name) => ({
      ...column(name, 'text'),
      name: featureColumn(name),
      remedy: undefined,
    })),
  ];
}

/** A column of ratings, with the attribute of each row as a place in the table's attributes. */
interface RatingColumn {
  name: string;
  cells: Labels;
  attributeAt: (row: number) => number;
}

function ratingColumns(table: Table, settings: Settings): { attributes: string[]; columns: RatingColumn[] } {
  const [attribute, rating] = [table.text('attribute'), table.text('rating')];
  if (attribute && rating) {
    const attributeAt = (row: number): number => attribute.codes[row];
    return { attributes: attribute.labels, columns: [{ name: 'rating', cells: rating, attributeAt }] };
  }
  const attributes = namedAttributes(settings).filter((name) => table.columns.has(featureColumn(name)));
  const absent = settings.scorecards?.attributes?.filter((name) => !attributes.includes(name)) ?? [];
  if (attributes.length > 0 && absent.length > 0)
    table.warnings.add(warning('named_columns_missing', { names: absent }));
  const names = attributes.length > 0 ? attributes.map(featureColumn) : rating ? ['rating'] : [];
  if (names.length === 0)
    throw InputError.at(
      { file: table.file, line: table.headerLine },
      'has no ratings. Map attribute and rating under scorecards.columns in the settings, or list its columns of ratings under scorecards.attributes.',
    );
  return {
    attributes: attributes.length > 0 ? attributes : ['rating'],
    columns: names.map((name, k) => ({ name, cells: table.text(name) as Labels, attributeAt: () => k })),
  };
}

/** A cell's score, NaN if it holds no rating, or what is wrong with it. */
function scoreCell(label: string, scale: Scale): Scored {
  if (label === '') return Number.NaN;
  const scored = scorerOf(scale)(scale.levels ? label : (readNumber(label)?.value ?? readFlag(label) ?? label));
  if (typeof scored === 'number') return scored;
  if (meansMissing(label)) return Number.NaN;
  if (scale.levels || scale.max !== undefined) return scored;
  return {
    fault: `${quote(label)} is not a rating from 0 to 1. Give the ratings' scale under scorecards.scale in the settings.`,
  };
}

/** Returns a function that gives a row's score in a column. Each label is scored once for each attribute. */
function scoreReader({ cells, attributeAt }: RatingColumn, scales: Scale[]): (row: number) => Scored {
  const known = scales.map((): Scored[] => []);
  return (row) => {
    const [attribute, code] = [attributeAt(row), cells.codes[row]];
    known[attribute][code] ??= scoreCell(cells.labels[code], scales[attribute]);
    return known[attribute][code];
  };
}

/** Returns a test of whether a row's scorecard is from a stage that counts. One with no stage does. */
function stageFilter(table: Table, settings: Settings): (row: number) => boolean {
  const column = table.text('stage');
  const stages = settings.scorecards?.stages ?? settings.finalist_stages;
  if (!column && settings.scorecards?.stages) table.warnings.add(warning('scorecards_without_stage', {}));
  if (!column || !stages?.length) return () => true;
  const wanted = new Set(['', ...stages.map(foldLabel)]);
  const counts = column.labels.map((label) => wanted.has(foldLabel(label)));
  const others = tallyLabels(column, table.rows, (row) => !counts[column.codes[row]]);
  if (others.size > 0) table.warnings.add(warning('scorecard_stages_left_out', { stages: commonest(others) }));
  return (row) => counts[column.codes[row]];
}

function idColumns(table: Table, { scorecards }: Settings): Ids {
  const filled = (name: string): Float64Array | undefined => {
    const keys = table.values(name)?.subarray(0, table.rows);
    return keys?.some((key) => !Number.isNaN(key)) ? keys : undefined;
  };
  // Where a table has only an application's id, that column has stood in for the candidate's.
  const ofCandidates = ['candidate_id', scorecards?.columns?.get('candidate_id') ?? ''].map(foldName);
  const named = ofCandidates.includes(foldName(table.columns.get('candidate_id')?.header ?? ''));
  return {
    application: filled('application_id'),
    candidate: named ? filled('candidate_id') : undefined,
    decision: filled('decision_id'),
  };
}

/** Reads a table with a row for each rating, or with a row for each scorecard and a column for each attribute. */
export async function readScorecards(source: Source, settings: Settings): Promise<Scorecards> {
  const table = await readTable(source, wantedFor(settings), settings.format);
  const { attributes, columns } = ratingColumns(table, settings);
  const long = table.columns.has('attribute') && columns[0].name === 'rating';
  const scales = attributes.map((name) => scaleOf(name, settings));
  const readers = columns.map((column) => scoreReader(column, scales));
  const counts = stageFilter(table, settings);
  const ids = idColumns(table, settings);
  const [stage, interviewers] = [table.text('stage'), table.values('interviewer')];
  const stageKeys = stage?.labels.map((label) => hashText(foldLabel(label)));
  const authorOf = (row: number): number => pairKey(interviewers?.[row] || 0, stageKeys?.[stage?.codes[row] ?? 0] ?? 0);
  const parts = [ids.application, ids.candidate, ids.decision, interviewers, stage?.codes].flatMap((one) =>
    one ? [one] : [],
  );
  const sameCard = (a: number, b: number): boolean => long && parts.every((part) => Object.is(part[a], part[b]));

  const { account, rejected } = openReading(table);
  const audit: RowAudit = { account, rejected, warnings: [] };
  const [firstRow, start] = [new Int32Array(table.rows), new Int32Array(table.rows + 1)];
  const [attribute, score] = [Int32Array, Float64Array].map((Type) => new Type(table.rows * columns.length));
  let [cards, ratings] = [0, 0];
  /** Appends a row's ratings, unless one is bad. */
  const readRow = (row: number): [string, string] | undefined => {
    const badId = ID_COLUMNS.find((name) => table.faultAt(name, row));
    if (badId) return [badId, ''];
    if (!ids.application?.[row] && !ids.candidate?.[row]) return ['candidate_id', EMPTY];
    for (let k = 0; k < columns.length; k++) {
      const unread = table.faultAt(columns[k].name, row);
      const scored = unread === undefined ? readers[k](row) : { fault: unread };
      if (typeof scored !== 'number') return [columns[k].name, scored.fault];
      if (Number.isNaN(scored)) continue;
      if (long && columns[k].attributeAt(row) === 0) return ['attribute', EMPTY];
      attribute[ratings] = columns[k].attributeAt(row);
      score[ratings++] = scored;
    }
    return undefined;
  };
  for (let row = 0; row < table.rows; row++) {
    if (!counts(row)) {
      discount(audit, 'other_stage');
      continue;
    }
    const fault = readRow(row);
    if (fault) {
      ratings = start[cards];
      reject(audit, table.placeOf(fault[0], row), table.faultAt(fault[0], row) ?? fault[1]);
    } else if (ratings === start[cards]) discount(audit, 'no_rating');
    else {
      if (cards === 0 || !sameCard(firstRow[cards - 1], row)) firstRow[cards++] = row;
      start[cards] = ratings;
      if (ratings > SCORES.most) throw pastLimit(table.file, SCORES);
    }
  }
  const ofCards = (of: (row: number) => number): Float64Array => new Float64Array(cards).map((_, s) => of(firstRow[s]));
  const [application, candidate, decision] = [ids.application, ids.candidate, ids.decision].map(
    (keys) => keys && ofCards((row) => keys[row]),
  );
  return {
    ...{ ...audit, warnings: tableWarnings(table), file: table.file, long, application, candidate, decision },
    author: ofCards(authorOf),
    namesInterviewers: interviewers !== undefined,
    line: firstRow.subarray(0, cards).map((row) => table.lines[row]),
    start: start.slice(0, cards + 1),
    attributes,
    attribute: attribute.slice(0, ratings) as Int32Array,
    score: score.slice(0, ratings) as Float64Array,
  };
}
