import type { Scale } from '../../../data-schemas/fields.ts';
import { listOf, plainText, textAt, valueAt } from './json.ts';
import type { Rating, ScorecardRecord } from './records.ts';
import type { WarehouseRow } from './row.ts';

const OVERALL = 'overall_recommendation';

/** That of Ashby's score fields and of its standard recommendation. */
const FOUR_POINTS: Scale = { min: 1, max: 4 };

interface Question {
  path: string;
  attribute: string;
  scale: Scale;
}

/** A field is a rating if it is a score, or a choice among values that are all numbers. */
function scaleOf(field: unknown): Scale | undefined {
  const choices = listOf(valueAt(field, 'selectableValues')).map((choice) => textAt(choice, 'value'));
  const numbers = choices.map((choice) => Number(choice || Number.NaN));
  if (new Set(numbers).size > 1 && numbers.every(Number.isFinite))
    return { min: Math.min(...numbers), max: Math.max(...numbers) };
  return textAt(field, 'type') === 'Score' ? FOUR_POINTS : undefined;
}

function questionsOf(form: unknown): Question[] {
  const entries = listOf(valueAt(form, 'sections')).flatMap((section) => listOf(valueAt(section, 'fields')));
  const questions = entries.flatMap((entry) => {
    const field = valueAt(entry, 'field') ?? entry;
    const [path, scale] = [textAt(field, 'path'), scaleOf(field)];
    return scale ? { path, attribute: textAt(field, 'title') || path, scale } : [];
  });
  const hasOverall = questions.some(({ path }) => path === OVERALL);
  return hasOverall ? questions : [...questions, { path: OVERALL, attribute: 'overall', scale: FOUR_POINTS }];
}

/** Returns a function that gives the ratings in a row of feedback. Its comments are left where they are. */
export function ratingReader(): (row: WarehouseRow) => Pick<ScorecardRecord, 'overall' | 'attributes'> {
  const forms = new Map<unknown, Question[]>();
  return (row) => {
    const form = row.nested('form');
    const questions = forms.get(form) ?? questionsOf(form);
    forms.set(form, questions);
    const rate = ({ path, attribute, scale }: Question): Rating => {
      const answer = valueAt(row.nested('values'), path);
      const score = typeof answer === 'object' ? (valueAt(answer, 'score') ?? valueAt(answer, 'value')) : answer;
      return {
        attribute: path === OVERALL ? 'overall' : attribute,
        value: row.sourced('values', plainText(score)),
        scale,
      };
    };
    return {
      overall: questions.filter(({ path }) => path === OVERALL).map(rate)[0],
      attributes: questions.filter(({ path }) => path !== OVERALL).map(rate),
    };
  };
}
