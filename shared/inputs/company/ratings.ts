import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import { addRatings, noRatings, type RatingSums } from '../../model/calibration/agreement.ts';
import { commonest } from '../../text/commonest.ts';
import { compareText, foldName } from '../../text/labels.ts';
import { describeUnratedAttribute } from '../../warnings/catalogue/company/hiring-tables.ts';
import { warning } from '../../warnings/warning.ts';
import { whyBarred } from '../barred-columns.ts';
import { meanRating } from '../logs/averaging.ts';
import { competenciesOf } from '../logs/hiring-columns.ts';
import { KeyIndex, pairKey } from '../logs/key-index.ts';
import { addTo, type Tally } from '../logs/tally.ts';
import { AMBIGUOUS, type ApplicationIndex, NO_APPLICATION, NOT_FINALIST } from './application-index.ts';
import { discount } from './rows.ts';
import type { Scorecards } from './scorecards.ts';

/** Each finalist's mean rating on each attribute. Finalist `k` has those from `start[k]` up to `start[k + 1]`. */
export interface Ratings {
  attributes: string[];
  start: Int32Array;
  /** Ascending for each finalist. */
  attribute: Int32Array;
  mean: Float64Array;
  /** For each attribute, the sums from which the interviewers' agreement follows. */
  sums: RatingSums[];
}

/** More reasons why a rating has no finalist, in addition to those that the index gives. */
const [RATED_IN_LOG, UNWEIGHTED, REPEATED] = [-4, -5, -6];

const REASONS = new Map([
  [NO_APPLICATION, 'no_application'],
  [NOT_FINALIST, 'screened_out'],
  [AMBIGUOUS, 'several_applications'],
  [RATED_IN_LOG, 'rated_in_log'],
  [UNWEIGHTED, 'unweighted'],
  [REPEATED, 'repeated'],
]);

const UNEXPECTED = [
  [NO_APPLICATION, 'scorecards_without_application'],
  [RATED_IN_LOG, 'scorecards_overruled_by_log'],
  [AMBIGUOUS, 'scorecards_ambiguous'],
] as const;

/** The attributes that count: the competencies of the settings, or else all that may be read, under one spelling each. */
function attributesOf(files: Scorecards[], settings: Settings): string[] {
  const found = files.flatMap(({ attributes }) => attributes).filter((name) => name && !whyBarred(name));
  const byName = new Map(found.sort(compareText).map((name) => [foldName(name), name]));
  const named = competenciesOf(settings).map(([name]) => name);
  const absent = named.filter((name) => !byName.has(foldName(name)));
  if (absent.length > 0 && found.length > 0) {
    const [values, place] = [{ attribute: absent[0], rated: [...byName.values()] }, { file: files[0].file }];
    if (absent.length === named.length) throw InputError.at(place, describeUnratedAttribute(values));
    files[0].warnings.push(warning('attribute_not_rated', values, place));
  }
  if (named.length > 0) return named;
  return settings.scorecards?.attributes ?? [...byName.keys()].sort(compareText).map((key) => byName.get(key) ?? key);
}

function checkJoinable({ file, application, candidate, line }: Scorecards, index: ApplicationIndex): void {
  const joins = (application && index.has('application')) || (candidate && index.has('candidate'));
  if (joins || line.length === 0 || index.finalists === 0) return;
  const id = application ? 'application_id' : 'candidate_id';
  throw InputError.at(
    { file },
    `has only ${id}, and no hiring log has it, so the two cannot be joined. Name its header in the logs under columns.${id} in the settings.`,
  );
}

/** For each rating of a table, its finalist, or the reason why it has none. It renumbers the table's attributes. */
function joinRatings(cards: Scorecards, index: ApplicationIndex, attributes: string[]): Int32Array {
  const { application, candidate, decision, start, attribute } = cards;
  const numbers = new Map(attributes.map((name, a) => [foldName(name), a]));
  const numberOf = cards.attributes.map((name) => numbers.get(foldName(name)) ?? -1);
  const unweighted: Tally = new Map();
  const finalists = new Int32Array(attribute.length);
  const none = Number.NaN;
  const anyRated = index.logs.some(({ log }) => log.features.length > 0);
  for (let s = 0; s < cards.line.length; s++) {
    const finalist = index.find(application?.[s] ?? none, candidate?.[s] ?? none, decision?.[s] ?? none, true);
    const found = anyRated && finalist >= 0 && index.logOf(finalist).log.features.length > 0 ? RATED_IN_LOG : finalist;
    for (let r = start[s]; r < start[s + 1]; r++) {
      finalists[r] = found >= 0 && numberOf[attribute[r]] < 0 ? UNWEIGHTED : found;
      if (finalists[r] === UNWEIGHTED) addTo(unweighted, cards.attributes[attribute[r]]);
      attribute[r] = numberOf[attribute[r]];
    }
  }
  if (unweighted.size > 0)
    cards.warnings.push(
      warning('attributes_not_weighted', { attributes: commonest(unweighted) }, { file: cards.file }),
    );
  return finalists;
}

/**
 * Marks the ratings that a later file has too. It is the same rating if the finalist, the attribute, the stage and the
 * interviewer match. Where no interviewer is named, the score must match instead.
 */
function markRepeated(files: Scorecards[], joined: Int32Array[]): void {
  const lastFile = new KeyIndex(joined.reduce((sum, finalists) => sum + finalists.length, 0));
  for (let f = files.length - 1; f >= 0; f--) {
    const { start, author, attribute, score, namesInterviewers } = files[f];
    for (let s = 0; s < author.length; s++) {
      for (let r = start[s]; r < start[s + 1]; r++) {
        if (joined[f][r] < 0) continue;
        const by = namesInterviewers ? author[s] : pairKey(author[s], Math.round(score[r] * 2 ** 40));
        const key = pairKey(pairKey(joined[f][r], attribute[r]), by);
        if (lastFile.get(key) > f) joined[f][r] = REPEATED;
        else lastFile.set(key, f);
      }
    }
  }
}

/** Accounts for the rows that gave no finalist a rating, and warns of those that nobody would expect. */
function accountFor(cards: Scorecards, finalists: Int32Array): void {
  const { start, line, long, file } = cards;
  const lost = new Map<number, { rows: number; line: number }>();
  const lose = (reason: number, s: number): void => {
    const seen = lost.get(reason);
    if (seen) seen.rows++;
    else if (reason < 0) lost.set(reason, { rows: 1, line: line[s] });
  };
  for (let s = 0; s < line.length; s++) {
    let best = REPEATED;
    for (let r = start[s]; r < start[s + 1]; r++) {
      if (long) lose(finalists[r], s);
      else best = Math.max(best, finalists[r]);
    }
    if (!long) lose(best, s);
  }
  for (const [reason, name] of REASONS) discount(cards, name, lost.get(reason)?.rows ?? 0);
  for (const [reason, code] of UNEXPECTED) {
    const rows = lost.get(reason);
    if (rows) cards.warnings.push(warning(code, rows, { file }));
  }
}

/** Sorts the ratings by finalist, then averages each finalist's by attribute, in place. */
function average(
  files: Scorecards[],
  joined: Int32Array[],
  finalists: number,
  sums: RatingSums[],
): Pick<Ratings, 'start' | 'attribute' | 'mean'> {
  const bounds = new Int32Array(finalists + 1);
  for (const of of joined) for (const finalist of of) if (finalist >= 0) bounds[finalist + 1]++;
  for (let k = 0; k < finalists; k++) bounds[k + 1] += bounds[k];
  const [attribute, mean] = [new Int32Array(bounds[finalists]), new Float64Array(bounds[finalists])];
  const next = bounds.slice();
  for (const [f, cards] of files.entries()) {
    for (let r = 0; r < joined[f].length; r++) {
      if (joined[f][r] < 0) continue;
      const to = next[joined[f][r]]++;
      attribute[to] = cards.attribute[r];
      mean[to] = cards.score[r];
    }
  }
  const start = new Int32Array(finalists + 1);
  const scores: number[][] = [];
  for (let k = 0, to = 0; k < finalists; k++) {
    const rated: number[] = [];
    for (let r = bounds[k]; r < bounds[k + 1]; r++) {
      scores[attribute[r]] ??= [];
      if (scores[attribute[r]].push(mean[r]) === 1) rated.push(attribute[r]);
    }
    for (const a of rated.sort((x, y) => x - y)) {
      attribute[to] = a;
      addRatings(sums[a], scores[a]);
      mean[to++] = meanRating(scores[a].splice(0));
    }
    start[k + 1] = to;
  }
  return { start, attribute, mean };
}

/** Joins scorecards to finalists, and completes the scorecards' accounts. The files come in their order. */
export function rateFinalists(files: Scorecards[], index: ApplicationIndex, settings: Settings): Ratings {
  const attributes = attributesOf(files, settings);
  for (const cards of files) checkJoinable(cards, index);
  const joined = files.map((cards) => joinRatings(cards, index, attributes));
  if (files.length > 1) markRepeated(files, joined);
  for (const [f, cards] of files.entries()) accountFor(cards, joined[f]);
  const sums = attributes.map(noRatings);
  return { attributes, sums, ...average(files, joined, index.finalists, sums) };
}
