import { LIMITS } from '../../../data-schemas/limits.ts';
import { InputError } from '../../errors.ts';
import { compareText, foldLabel } from '../../text/labels.ts';
import type { ChoiceLog } from './choice-log.ts';
import type { Merged } from './merge.ts';

/** The current decisions under one owner and level, in the order of their files. */
export interface Selection {
  owner: string | null;
  level: string | null;
  /** Each decision's log and its place there. */
  logs: ChoiceLog[];
  places: number[];
}

/** The name under which a manager is one person, or a panel one panel, in every file. */
export function chooserKey(label: string): string {
  return label.split(',').map(foldLabel).sort().join();
}

export function selectionsOf({ logs, current }: Merged, byLevel: boolean): Selection[] {
  const selections = new Map<string, Selection>();
  // Of a label's spellings, the latest file's is shown.
  const spelling = new Map(
    logs.flatMap(({ owner }) =>
      [...new Set(owner.codes)].map((code) => [foldLabel(owner.labels[code]), owner.labels[code]]),
    ),
  );
  for (const [f, log] of logs.entries()) {
    const local = new Map<number, Selection>();
    for (let d = 0; d < log.id.length; d++) {
      if (!current[f][d]) continue;
      const [owner, level] = [log.owner.codes[d], byLevel ? log.level.codes[d] : 0];
      let selection = local.get(owner * log.level.labels.length + level);
      if (!selection) {
        const [folded, named] = [foldLabel(log.owner.labels[owner]), log.level.labels[level]];
        const key = JSON.stringify([folded, foldLabel(named)]);
        selection = selections.get(key) ?? { owner: spelling.get(folded) || null, level: null, logs: [], places: [] };
        selection.level = named || null;
        selections.set(key, selection);
        local.set(owner * log.level.labels.length + level, selection);
        if (selections.size > LIMITS.groups) {
          const message = `The logs have more than ${LIMITS.groups} groups to calibrate. Check which columns hold the employer, the level and the segment.`;
          throw InputError.at({ file: log.file, line: log.line[d] }, message);
        }
      }
      selection.logs.push(log);
      selection.places.push(d);
    }
  }
  return [...selections].sort(([a], [b]) => compareText(a, b)).map(([, selection]) => selection);
}

/** A number for each decision's chooser, in the order of their names, or -1 for none; and those names. */
export function choosersOf({ logs, places }: Pick<Selection, 'logs' | 'places'>): {
  chooser: Int32Array;
  names: string[];
} {
  const used = new Map<ChoiceLog, Map<number, number>>();
  for (const [k, log] of logs.entries()) {
    if (!used.has(log)) used.set(log, new Map());
    used.get(log)?.set(log.chooser.codes[places[k]], -1);
  }
  const names = new Map<string, string>();
  for (const [{ chooser }, codes] of used)
    for (const code of codes.keys()) if (code > 0) names.set(chooserKey(chooser.labels[code]), chooser.labels[code]);
  const keys = [...names.keys()].sort();
  const numbers = new Map(keys.map((key, k) => [key, k]));
  for (const [{ chooser }, codes] of used)
    for (const code of codes.keys()) codes.set(code, numbers.get(chooserKey(chooser.labels[code])) ?? -1);
  const chooser = new Int32Array(logs.length);
  for (let k = 0; k < logs.length; k++) chooser[k] = used.get(logs[k])?.get(logs[k].chooser.codes[places[k]]) ?? -1;
  return { chooser, names: keys.map((key) => names.get(key) ?? key) };
}
