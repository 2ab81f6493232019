import { distance } from 'fastest-levenshtein';
import { foldName } from './labels.ts';
import { quote } from './quote.ts';

export function nearest(wrong: string, known: Iterable<string>): string | undefined {
  const folded = foldName(wrong.slice(0, 200));
  let best: string | undefined;
  let least = Math.max(2, folded.length / 3) + 0.01;
  for (const name of known) {
    const apart = distance(folded, foldName(name.slice(0, 200)));
    if (apart < least && apart < folded.length) [best, least] = [name, apart];
  }
  return best;
}

/** The remedy for a name that is not known: the nearest one, or else the choices. */
export function suggest(wrong: string, known: Iterable<string>): string {
  const names = [...known];
  const near = nearest(wrong, names);
  if (near !== undefined) return `Did you mean ${quote(near)}?`;
  if (names.length === 0) return 'None is defined.';
  return `Use one of: ${names.slice(0, 20).join(', ')}${names.length > 20 ? ', …' : '.'}`;
}
