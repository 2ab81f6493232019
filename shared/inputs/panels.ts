import { ahpFile, delphiFile, type Opinion, PANEL_TEXT_FIELDS } from '../../data-schemas/panels.ts';
import { readDocument } from '../formats/document.ts';
import type { Path } from '../formats/schema-issues.ts';
import type { Source } from '../formats/source.ts';
import { type Judgements, reciprocal } from '../model/weights/ahp.ts';
import type { Triangle } from '../model/weights/fuzzy.ts';
import { foldName } from '../text/labels.ts';
import { quote } from '../text/quote.ts';
import { suggest } from '../text/suggest.ts';
import { ProblemList } from './problems.ts';

interface Vocabulary {
  words: Record<string, Triangle>;
  least: number;
  most: number;
  range: string;
}

/** Saaty's scale, each step widened by one. */
const IMPORTANCE: Vocabulary = {
  words: { equal: [1, 1, 1], moderate: [2, 3, 4], strong: [4, 5, 6], very_strong: [6, 7, 8], extreme: [9, 9, 9] },
  least: 0.01,
  most: 100,
  range: '1/100 to 100',
};

const RATINGS: Vocabulary = {
  words: {
    very_low: [0, 0, 0.25],
    low: [0, 0.25, 0.5],
    medium: [0.25, 0.5, 0.75],
    high: [0.5, 0.75, 1],
    very_high: [0.75, 1, 1],
  },
  least: 0,
  most: 1,
  range: '0 to 1',
};

/** A number, or a fraction as 1/3, 1:3 or ⅓. */
function parseRatio(written: number | string): number | undefined {
  if (typeof written === 'number') return written;
  // NFKC would turn the mixed number 1½ into 11/2.
  const text = /\d\p{No}/u.test(written) ? '' : written.normalize('NFKC');
  const [, above, below = 1] = /^\s*(\d*\.?\d+)\s*(?:[/:⁄∕]\s*(\d*\.?\d+))?\s*$/.exec(text) ?? [];
  return above ? Number(above) / Number(below) : undefined;
}

function triangleOf(
  opinion: Opinion,
  { words, least, most, range }: Vocabulary,
  path: Path,
  problems: ProblemList,
): Triangle {
  const parts = (Array.isArray(opinion) ? opinion : [opinion, opinion, opinion]).map(parseRatio);
  let found = parts.includes(undefined) ? undefined : (parts as Triangle);
  if (!found && Array.isArray(opinion)) {
    const at = parts.indexOf(undefined);
    problems.add([...path, at], `cannot be ${quote(String(opinion[at]))}. Write a number, or a fraction such as 1/3.`);
  } else if (!found) {
    const word = String(opinion);
    found = Object.entries(words).find(([known]) => foldName(known) === foldName(word))?.[1];
    if (!found) problems.add(path, `cannot be ${quote(word)}. ${suggest(word, Object.keys(words))}`);
  }
  if (found && !(least <= found[0] && found[0] <= found[1] && found[1] <= found[2] && found[2] <= most))
    problems.add(path, `is out of range. Keep it within ${range}, and a triple in rising order.`);
  return found ?? [1, 1, 1];
}

export async function readAhpPanel(
  source: Source,
): Promise<{ criteria: string[]; experts: { id: string; judgements: Judgements }[] }> {
  const document = await readDocument(source, ahpFile, PANEL_TEXT_FIELDS);
  const { criteria } = document.value;
  const problems = new ProblemList(document);
  if (new Set(criteria).size < criteria.length) problems.add(['criteria'], 'repeats a name. Give each once.');
  const experts = document.value.experts.map(({ id, judgements }, e) => {
    const path = ['experts', e, 'judgements'];
    problems.unknown(path, judgements.keys(), criteria, 'criterion');
    const matrix = criteria.map(() => criteria.map((): Triangle => [1, 1, 1]));
    for (const [a, first] of criteria.entries()) {
      problems.unknown([...path, first], judgements.get(first)?.keys(), criteria, 'criterion');
      for (const [b, second] of criteria.slice(0, a).entries()) {
        const [down, up] = [
          [first, second],
          [second, first],
        ].map(([more, less]) => {
          const opinion = judgements.get(more)?.get(less);
          return opinion === undefined ? undefined : triangleOf(opinion, IMPORTANCE, [...path, more, less], problems);
        });
        if (!down && !up)
          problems.add(
            path,
            `does not compare ${quote(second)} with ${quote(first)}. Add it, under the more important one.`,
          );
        if (down && up && Math.abs(down[1] * up[1] - 1) > 0.02)
          problems.add(
            [...path, first, second],
            `contradicts the judgement under ${quote(second)}. Keep one of the two.`,
          );
        matrix[a][b] = down ?? reciprocal(up ?? [1, 1, 1]);
        matrix[b][a] = reciprocal(matrix[a][b]);
      }
    }
    return { id: id ?? `expert ${e + 1}`, judgements: matrix };
  });
  problems.raise();
  return { criteria, experts };
}

/** Each criterion with every expert's rating. */
export async function readDelphiPanel(
  source: Source,
): Promise<{ threshold: number; ratings: Map<string, Triangle[]> }> {
  const document = await readDocument(source, delphiFile, PANEL_TEXT_FIELDS);
  const { threshold, experts } = document.value;
  const problems = new ProblemList(document);
  const criteria = [...experts[0].ratings.keys()];
  if (criteria.length === 0) problems.add(['experts', 0, 'ratings'], 'is empty. Rate each criterion.');
  const ratings = new Map(criteria.map((name): [string, Triangle[]] => [name, []]));
  for (const [e, expert] of experts.entries()) {
    const path = ['experts', e, 'ratings'];
    problems.unknown(path, expert.ratings.keys(), criteria, 'criterion of the first expert');
    for (const [name, list] of ratings) {
      const opinion = expert.ratings.get(name);
      if (opinion === undefined) problems.add([...path, name], 'is missing. Every expert rates every criterion.');
      else list.push(triangleOf(opinion, RATINGS, [...path, name], problems));
    }
  }
  problems.raise();
  return { threshold, ratings };
}
