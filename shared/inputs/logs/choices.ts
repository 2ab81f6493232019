import type { Account } from '../../../data-schemas/manifest.ts';
import type { Choices } from '../../model/weights/logit.ts';
import { countUnused } from './merge.ts';
import { choosersOf, type Selection } from './selection.ts';

/**
 * The decisions that a conditional logit can use: those with one option chosen, another passed over and no value
 * missing. `chooser` numbers who made each decision.
 */
export function choicesOf(
  selection: Pick<Selection, 'logs' | 'places'>,
  attributes: string[],
  account?: Account,
  chooser: ArrayLike<number> = choosersOf(selection).chooser,
): Choices & { values: Float64Array } {
  const { logs, places } = selection;
  const columns = new Map([...new Set(logs)].map((log) => [log, attributes.map((name) => log.features.indexOf(name))]));
  const [start, choosers]: number[][] = [[0], []];
  const width = attributes.length;
  const options = logs.reduce((sum, log, k) => sum + log.start[places[k] + 1] - log.start[places[k]], 0);
  const values = new Float64Array(options * width);
  let count = 0;
  for (const [k, log] of logs.entries()) {
    const [first, end, hires] = [log.start[places[k]], log.start[places[k] + 1], log.hires[places[k]]];
    const unused = hires === 0 || hires === end - first ? 'no_choice' : hires > 1 ? 'several_chosen' : '';
    if (account && unused) countUnused(account, unused, end - first);
    else if (account) account.rows_used += end - first;
    if (unused) continue;

    const before = count;
    for (let option = first; option < end; option++) {
      for (const f of columns.get(log) ?? [])
        values[count++] = f < 0 ? Number.NaN : log.values[option * log.features.length + f];
    }
    if (values.subarray(before, count).includes(Number.NaN)) count = before;
    else {
      start.push(count / width);
      choosers.push(chooser[k]);
    }
  }
  return { attributes, start, values: values.subarray(0, count), choosers };
}
