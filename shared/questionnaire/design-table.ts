import { FULL_TIME_HOURS } from '../inputs/company/columns.ts';
import { WEEKS } from '../inputs/company/pay-basis.ts';
import { DESIGN_KEYS } from '../inputs/surveys/forms.ts';
import { tidy } from '../model/numerics/tidy.ts';
import type { Questionnaire } from './questionnaire.ts';

/** The header and rows of design.csv. It states its unit, so that it reads back as people saw it. */
export function designTable({ plan, unit, words, blocks }: Questionnaire): [string[], (string | number)[][]] {
  const units = Object.entries({
    ...(unit.currency && { currency: unit.currency }),
    ...(unit.per !== 'year' && { paid_per: unit.per }),
    ...(unit.per === 'hour' && { [FULL_TIME_HOURS]: tidy(unit.periods / WEEKS) }),
  });
  const rows = blocks.flatMap((block, b) =>
    block.flatMap(({ code, options }, t) =>
      options.map((amounts, option) => [
        ...[b + 1, t + 1, option + 1],
        ...amounts.map((value, k) => words[k]?.get(value) ?? value),
        ...units.map(([, cell]) => cell),
        code,
      ]),
    ),
  );
  return [[...DESIGN_KEYS, ...plan.items.map(({ name }) => name), ...units.map(([name]) => name), 'question'], rows];
}
