import { grouped } from './format.ts';
import { compareText } from './labels.ts';
import { quote } from './quote.ts';

const LABELS_SHOWN = 12;

/** The commonest labels with their counts, and how many other labels there are. */
export interface Commonest {
  shown: [label: string, count: number][];
  more: number;
}

export function commonest(counts: Iterable<[string, number]>): Commonest {
  const sorted = [...counts].sort(([a, m], [b, n]) => n - m || compareText(a, b));
  return { shown: sorted.slice(0, LABELS_SHOWN), more: Math.max(0, sorted.length - LABELS_SHOWN) };
}

export function listCommonest({ shown, more }: Commonest): string {
  const listed = shown.map(([label, count]) => `${label ? quote(label) : 'an empty cell'} (${grouped(count, 0)})`);
  return `${listed.join(', ')}${more > 0 ? ` and ${grouped(more, 0)} more` : ''}`;
}
