import { grouped } from './format.ts';
import { compareText } from './labels.ts';
import { quote } from './quote.ts';

const LABELS_SHOWN = 12;

/** The commonest labels with their counts, as a message lists them. */
export function describeTally(tally: Iterable<[label: string, count: number]>): string {
  const sorted = [...tally].sort(([a, m], [b, n]) => n - m || compareText(a, b));
  const shown = sorted
    .slice(0, LABELS_SHOWN)
    .map(([label, count]) => `${label ? quote(label) : 'an empty cell'} (${grouped(count, 0)})`);
  const more = sorted.length - shown.length;
  return `${shown.join(', ')}${more > 0 ? ` and ${grouped(more, 0)} more` : ''}`;
}
