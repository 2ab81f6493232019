import type { Settings } from '../../data-schemas/settings.ts';
import type { Result } from '../../data-schemas/tables.ts';
import { countUnused, type Merged } from '../inputs/logs/merge.ts';
import { choosersOf, type Selection, selectionsOf } from '../inputs/logs/selection.ts';
import type { LearntWeights } from '../inputs/market/evidence.ts';
import type { Group } from '../model/calibration/decisions.ts';
import { expectedUtilities } from '../model/calibration/imputation.ts';
import { warning } from '../warnings/warning.ts';
import { type CompetencyWeights, chooseCompetencyWeights } from './competency-weights.ts';

/** One value for each decision of a selection. */
function each({ logs, places }: Selection, field: 'time' | 'round' | 'signature' | 'line'): Float64Array {
  const values = new Float64Array(logs.length);
  for (let k = 0; k < logs.length; k++) values[k] = logs[k][field][places[k]];
  return values;
}

const LAST = Number.MAX_SAFE_INTEGER;

/** Where a log gives no round, it is the count of that manager's hiring decisions, by date and then by file order. */
function countRounds(
  selection: Selection,
  round: Float64Array,
  time: Float64Array,
  manager: Int32Array,
  managers: number,
): void {
  const { logs } = selection;
  const line = each(selection, 'line');
  const counts = new Int32Array(managers + 1);
  const inOrder = Array.from(logs, (_, k) => k).sort(
    (a, b) => (time[a] || LAST) - (time[b] || LAST) || (logs[a] === logs[b] ? line[a] - line[b] : a - b),
  );
  for (const k of inOrder) {
    const count = ++counts[manager[k] + 1];
    if (Number.isNaN(round[k])) round[k] = count;
  }
}

function groupOf(
  selection: Selection,
  weigh: (selection: Selection) => CompetencyWeights,
  { account, warnings }: Merged,
): Group | undefined {
  const { logs, places, owner, level } = selection;
  const [time, round, signature] = (['time', 'round', 'signature'] as const).map((field) => each(selection, field));
  const { chooser, names } = choosersOf(selection);
  const undated = round.some((given, k) => Number.isNaN(given) && Number.isNaN(time[k]));
  if (undated) warnings.push(warning('decisions_undated', { employer: owner, jobLevel: level }));
  if (round.some(Number.isNaN)) countRounds(selection, round, time, chooser, names.length);

  const sizeOf = (k: number): number => logs[k].start[places[k] + 1] - logs[k].start[places[k]];
  const picked: number[] = [];
  let [rows, unchosen] = [0, 0];
  for (let k = 0; k < logs.length; k++) {
    if (sizeOf(k) === logs[k].hires[places[k]]) unchosen += sizeOf(k);
    else rows += sizeOf(picked[picked.push(k) - 1]);
  }
  countUnused(account, 'no_choice', unchosen);
  account.rows_used += rows;
  if (picked.length === 0) return undefined;
  picked.sort(
    (a, b) =>
      (time[a] || LAST) - (time[b] || LAST) ||
      round[a] - round[b] ||
      chooser[a] - chooser[b] ||
      signature[a] - signature[b],
  );

  const count = picked.length;
  const { weights, room } = weigh(selection);
  const width = weights.length;
  const ratings = room ? new Float64Array(room, 0, rows * width) : new Float64Array(rows * width);
  const given = new Float64Array(width > 1 && logs.some(({ features }) => features.length === 1) ? rows : 0).fill(
    Number.NaN,
  );
  const fields = {
    start: new Int32Array(count + 1),
    hires: new Uint8Array(count),
    round: new Float64Array(count),
    time: new Float64Array(count),
    manager: new Int32Array(count),
  };
  for (let d = 0, to = 0; d < count; d++) {
    const k = picked[d];
    const { start, hires, values, features } = logs[k];
    for (let option = start[places[k]]; option < start[places[k] + 1]; option++, to++) {
      // A log with a utility column may lie beside logs with ratings.
      if (features.length < width) given[to] = values[option];
      for (let f = 0; f < width; f++)
        ratings[to * width + f] = features.length < width ? Number.NaN : values[option * width + f];
    }
    fields.start[d + 1] = to;
    fields.hires[d] = hires[places[k]];
    fields.round[d] = round[k];
    fields.time[d] = time[k];
    fields.manager[d] = chooser[k];
  }
  const decisions = { ...fields, ...expectedUtilities(ratings, weights) };
  for (let k = 0; k < given.length && decisions.spread; k++)
    if (!Number.isNaN(given[k])) [decisions.utility[k], decisions.spread[k]] = [given[k], 0];
  return {
    employer: owner,
    jobLevel: level,
    decisions,
    managers: names,
    nextRound: round.reduce((last, r) => Math.max(last, r)) + 1,
  };
}

export interface HiringGroups {
  groups: Group[];
  learnt: LearntWeights[];
  rows: Result<'competency_weights'>[];
}

/** Sorts hiring decisions by employer and level, gives each its round, and completes the account. */
export function hiringGroups(merged: Merged, settings: Settings): HiringGroups {
  const found: HiringGroups = { groups: [], learnt: [], rows: [] };
  const weigh = (selection: Selection): CompetencyWeights => {
    const chosen = chooseCompetencyWeights(selection, settings);
    const { rows, fit, warnings } = chosen;
    merged.warnings.push(...warnings);
    found.rows.push(...rows);
    const byName = new Map(rows.map(({ competency, weight }) => [competency, weight]));
    if (fit) found.learnt.push({ employer: selection.owner, jobLevel: selection.level, weights: byName, fit });
    return chosen;
  };
  found.groups = selectionsOf(merged, true).flatMap((selection) => groupOf(selection, weigh, merged) ?? []);
  return found;
}
