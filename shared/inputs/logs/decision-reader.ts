import { LIMITS } from '../../../data-schemas/limits.ts';
import type { FormatSettings } from '../../../data-schemas/settings/reading.ts';
import { InputError } from '../../errors.ts';
import type { Labels } from '../../formats/tables/columns.ts';
import { settleDates } from '../../formats/tables/conventions.ts';
import { hashText } from '../../formats/tables/ids.ts';
import type { Table } from '../../formats/tables/table.ts';
import { scramble } from '../../model/numerics/counter-random.ts';
import { about, distinctWarnings } from '../../warnings/warning.ts';
import type { Vocabulary } from '../vocabulary/outcomes.ts';
import { averageScorecardRows } from './averaging.ts';
import { type ChoiceLog, DECIDED, type LabelList, REJECTED, UNDECIDED } from './choice-log.ts';
import { fillOptionValues } from './option-values.ts';
import { foldedLabels, type Pools, poolsOf } from './pools.ts';
import { EMPTY, notADate, RowFaults, UNRATED, unknownOutcome } from './row-faults.ts';
import { type Feature, featureColumn } from './scores.ts';
import { chooserKey } from './selection.ts';
import { BLANK, CHOSEN, OPEN, outcomesOf, PASSED, UNKNOWN, WITHDRAWN } from './statuses.ts';

/** How to read a table's rows as choices. */
export interface Rules {
  vocabulary: Vocabulary;
  /** Each row's outcome, where more than its `chosen` cell decides it. */
  outcomes?: Uint8Array;
  /** Whether the table may have a row for each of a finalist's scorecards. */
  scorecardRows?: 'expected' | 'possible';
  /** The setting that adds to the vocabulary. */
  statusSetting: string;
  features: Feature[];
  /** Whether to free the features' arrays, which nothing may read afterwards. */
  freesFeatures?: boolean;
  /** The most features that an option may lack. */
  mayLack: number;
  /** Whether choosing nobody is a choice, as it is for a candidate with one offer. */
  mayChooseNone: boolean;
  /** Whether each chooser may number their decisions afresh, as the tasks of a survey are. */
  idsPerChooser?: boolean;
  format?: FormatSettings;
}

const LABELS = ['owner', 'level', 'chooser'] as const;

const bits = new Float64Array(1);
const words = new Int32Array(bits.buffer);

function mix(hash: number, value: number): number {
  bits[0] = Number.isNaN(value) ? -1 : value + 0;
  return scramble(hash, words[0], words[1]);
}

/** Checks each decision of a table, and copies the good ones into a log. It allocates next to nothing for a good one. */
class DecisionReader {
  private readonly table: Table;
  private readonly rules: Rules;
  private readonly outcomes: Uint8Array;
  private readonly labels: Labels[];
  readonly pools: Pools;
  private readonly faults: RowFaults;
  private readonly keys?: Float64Array;
  private readonly rounds?: Float64Array;
  private readonly dates?: Labels & { times: (number | undefined)[] };
  private readonly log: ChoiceLog;
  /** The table's row of each option so far. */
  private readonly optionRows: Int32Array;
  private options = 0;

  constructor(table: Table, rules: Rules) {
    this.table = table;
    this.rules = rules;
    this.optionRows = new Int32Array(table.rows);
    this.outcomes = rules.outcomes ?? outcomesOf(table, rules.vocabulary);
    this.labels = LABELS.map((name) => foldedLabels(table, name));
    const numbering = this.labels.slice(0, rules.idsPerChooser ? 3 : 2);
    this.pools = poolsOf(table.text('decision_id') as Labels, this.outcomes, numbering);
    this.faults = new RowFaults(table, this.pools);
    this.keys = table.values('option');
    if (rules.scorecardRows)
      averageScorecardRows(table, this.pools, this.outcomes, rules.features, rules.scorecardRows === 'expected');
    const rounds = table.values('round');
    this.rounds = rounds
      ?.subarray(0, table.rows)
      .some((round, row) => !Number.isNaN(round) || table.faultAt('round', row))
      ? rounds
      : undefined;
    const dates = table.text('decided_at');
    if (dates && dates.labels.length > 1) {
      const times = settleDates(
        dates,
        rules.format?.date_order,
        (row) => table.placeOf('decided_at', row),
        table.warnings,
        table.confidential,
      );
      this.dates = { codes: dates.codes, labels: dates.labels, times };
    }

    const { start } = this.pools;
    let count = 0;
    for (let d = 1; d < start.length - 1; d++) if (start[d + 1] > start[d]) count++;
    const list = (k: number): LabelList => ({ codes: new Int32Array(count), labels: this.labels[k].labels });
    this.log = {
      file: table.file,
      features: rules.features.map(({ name }) => name),
      id: new Float64Array(count),
      line: new Int32Array(count),
      fate: new Uint8Array(count),
      owner: list(0),
      level: list(1),
      chooser: list(2),
      time: new Float64Array(count).fill(Number.NaN),
      round: new Float64Array(count).fill(Number.NaN),
      signature: new Int32Array(count),
      rows: new Int32Array(count),
      withdrawn: new Int32Array(count),
      start: new Int32Array(count + 1),
      hires: new Int32Array(count),
      values: new Float64Array(table.rows * rules.features.length),
      rejected: this.faults.rejected,
      warnings: [],
    };
  }

  read(): ChoiceLog {
    const { log, faults, table } = this;
    const { start, rows } = this.pools;
    const ids = table.text('decision_id') as Labels;
    for (let at = 0; at < start[1]; at++) faults.checkId(rows[at]);
    if (faults.any(0)) faults.setAside(0, rows.subarray(0, start[1]), -1);
    // Ids are per chooser here, so task 1 of one candidate does not supersede task 1 of another.
    const choosers = this.rules.idsPerChooser && this.pools.renumbered ? this.labels[2] : undefined;
    let setAside = 0;
    for (let pool = 1, d = 0; pool < start.length - 1; pool++) {
      const [from, to] = [start[pool], start[pool + 1]];
      if (from === to) continue;
      const id = ids.labels[ids.codes[rows[from]]];
      log.id[d] = hashText(choosers ? `${id} ${chooserKey(choosers.labels[choosers.codes[rows[from]]])}` : id);
      log.line[d] = table.lines[rows[from]];
      log.rows[d] = to - from + faults.brokenIn(pool);
      log.fate[d] = this.decide(d, from, to);
      if (faults.any(pool)) {
        faults.setAside(pool, rows.subarray(from, to), d);
        [log.fate[d], this.options] = [REJECTED, log.start[d]];
        setAside += log.rows[d];
        if (setAside > LIMITS.badRows) throw this.hopeless(d);
      }
      log.start[++d] = this.options;
    }
    const { features, freesFeatures } = this.rules;
    fillOptionValues(log.values, features, this.optionRows.subarray(0, this.options), freesFeatures);
    log.warnings = distinctWarnings(table.warnings).map((one) => about({ file: table.file }, one));
    return log;
  }

  private hopeless(d: number): InputError {
    const [{ line, column, reason }] = this.log.rejected.get(d) ?? [];
    return InputError.at(
      { file: this.table.file, line, column },
      `${reason} More than ${LIMITS.badRows} rows would be set aside.`,
    );
  }

  private decide(d: number, from: number, to: number): number {
    const { outcomes, faults, log, rules } = this;
    const { rows } = this.pools;
    let [hires, blank, open] = [0, 0, false];
    for (let at = from; at < to; at++) {
      const row = rows[at];
      faults.checkId(row);
      if (outcomes[row] === CHOSEN) hires++;
      else if (outcomes[row] === WITHDRAWN) log.withdrawn[d]++;
      else if (outcomes[row] === BLANK) blank++;
      else if (outcomes[row] === OPEN) open = true;
      else if (outcomes[row] === UNKNOWN) {
        const { labels, codes } = this.table.text('chosen') as Labels;
        faults.add(
          row,
          'chosen',
          unknownOutcome(this.table, labels[codes[row]], rules.vocabulary, rules.statusSetting),
        );
      }
    }
    for (let k = 0; k < LABELS.length; k++)
      log[LABELS[k]].codes[d] = this.agreed(LABELS[k], this.labels[k].codes, from, to);
    if (open || blank === to - from) return UNDECIDED;
    for (let at = from; blank > 0 && at < to; at++)
      if (outcomes[rows[at]] === BLANK) faults.add(rows[at], 'chosen', EMPTY);
    if (hires === 0 && !rules.mayChooseNone) return DECIDED;

    this.when(d, from, to);
    this.sortOptions(from, to);
    this.copyOptions(d, from, to, CHOSEN);
    log.hires[d] = this.options - log.start[d];
    this.copyOptions(d, from, to, PASSED);
    if (log.hires[d] > LIMITS.hiresInDecision && this.options - log.start[d] > log.hires[d]) {
      faults.add(
        rows[from],
        'chosen',
        `This decision has more than ${LIMITS.hiresInDecision} hires. Split it by hiring round.`,
      );
    }
    return DECIDED;
  }

  /** The one value that a decision's rows have in a column. Rows may leave it empty. */
  private agreed(name: string, values: Int32Array | Float64Array, from: number, to: number): number {
    const { rows } = this.pools;
    let first = -1;
    for (let at = from; at < to; at++) {
      const row = rows[at];
      if (!values[row]) {
        if (this.table.faultAt(name, row)) this.faults.add(row, name, '');
      } else if (first < 0) first = row;
      else if (values[row] !== values[first]) {
        this.faults.add(
          row,
          name,
          `This differs from line ${this.table.lines[first]} of the same decision. Make them agree.`,
        );
      }
    }
    return values[first < 0 ? rows[from] : first];
  }

  /** A decision's date is its last hire's, since exports date each rejection on its own. */
  private when(d: number, from: number, to: number): void {
    const { rounds, dates, faults, log } = this;
    const { rows } = this.pools;
    if (rounds) {
      log.round[d] = this.agreed('round', rounds, from, to);
      const message = Number.isNaN(log.round[d]) ? EMPTY : 'The cell is not a round. Count in whole numbers from 1.';
      if (!(log.round[d] >= 1 && log.round[d] < 2 ** 30 && Number.isInteger(log.round[d])))
        faults.add(rows[from], 'round', message);
    }
    if (!dates) return;
    let [ofHire, ofAny] = [-Infinity, -Infinity];
    for (let at = from; at < to; at++) {
      const row = rows[at];
      const time = dates.times[dates.codes[row]];
      if (time === undefined) faults.add(row, 'decided_at', notADate(this.table, dates.labels[dates.codes[row]]));
      else if (this.outcomes[row] === CHOSEN && time > ofHire) ofHire = time;
      else if (time > ofAny) ofAny = time;
    }
    if (ofHire > -Infinity || ofAny > -Infinity) log.time[d] = ofHire > -Infinity ? ofHire : ofAny;
    else if (!rounds && !this.rules.mayChooseNone) faults.add(rows[from], 'decided_at', EMPTY);
  }

  /** Options are sorted by their keys, so that the order of the file's rows never shows in a result. */
  private sortOptions(from: number, to: number): void {
    const { keys } = this;
    const { rows } = this.pools;
    if (!keys) return;
    if (to - from > 32) rows.subarray(from, to).sort((a, b) => (keys[a] || 0) - (keys[b] || 0) || a - b);
    for (let next = from + 1; next < to; next++) {
      const row = rows[next];
      let at = next;
      for (; at > from && keys[rows[at - 1]] > keys[row]; at--) rows[at] = rows[at - 1];
      rows[at] = row;
    }
  }

  private copyOptions(d: number, from: number, to: number, outcome: number): void {
    const { keys, outcomes, faults, log } = this;
    const { features, mayLack } = this.rules;
    const { rows } = this.pools;
    for (let at = from, before = -1; at < to; at++) {
      const row = rows[at];
      if (outcomes[row] === WITHDRAWN) continue;
      const repeated = keys !== undefined && before >= 0 && keys[row] === keys[before] ? before : -1;
      before = row;
      if (outcomes[row] !== outcome) continue;
      if (repeated >= 0) {
        if (outcomes[repeated] === outcome && features.every(({ values }) => Object.is(values[row], values[repeated])))
          continue;
        faults.add(
          row,
          'option',
          `This candidate is also on line ${this.table.lines[repeated]}, with other values. Keep one row.`,
        );
      }
      if (keys && Number.isNaN(keys[row])) faults.add(row, 'option', EMPTY);
      let hash = mix(outcome, keys ? keys[row] : 0);
      for (let k = 0, lacking = 0; k < features.length; k++) {
        const value = features[k].values[row];
        hash = mix(hash, value);
        if (!Number.isNaN(value)) continue;
        const column = featureColumn(features[k].name);
        if (++lacking <= mayLack && !this.table.faultAt(column, row)) continue;
        const unrated =
          outcome === PASSED && this.rules.outcomes && features.every((one) => Number.isNaN(one.values[row]));
        faults.add(row, column, unrated ? UNRATED : EMPTY);
      }
      log.signature[d] += hash;
      this.optionRows[this.options++] = row;
    }
  }
}

/** A table's rows as decisions. The columns are decision_id, chosen, option, owner, level, chooser, decided_at and round. */
export function readDecisions(table: Table, rules: Rules): ChoiceLog {
  return readPooledDecisions(table, rules).log;
}

/** As `readDecisions`, with the rows of each decision. The pools that have rows are the log's decisions, in order. */
export function readPooledDecisions(table: Table, rules: Rules): { log: ChoiceLog; pools: Pools } {
  const reader = new DecisionReader(table, rules);
  return { log: reader.read(), pools: reader.pools };
}
