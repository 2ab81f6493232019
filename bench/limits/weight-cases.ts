import { join } from 'node:path';
import { LIMITS } from '../../data-schemas/limits.ts';
import { normal, randomStream } from '../../shared/model/numerics/random.ts';
import { written } from '../solve.ts';
import { gumbel, writeTables } from '../workspaces.ts';
import { count, type LimitCase, numbered, part } from './case.ts';

/** Experts who judge every pair of criteria, each with errors of their own. */
function writePanel(name: string, experts: number): void {
  const [random, criteria] = [randomStream('panel'), numbered('criterion_', LIMITS.criteria)];
  const judge = (a: number, b: number): number =>
    Math.min(9, Math.max(1, Math.round(((b + 2) / (a + 2)) * Math.exp(0.2 * normal(random)))));
  const against = (a: number): object =>
    Object.fromEntries(criteria.map((other, b) => [other, judge(a, b)]).slice(a + 1));
  const expert = (): object => ({
    judgements: Object.fromEntries(criteria.map((one, a) => [one, against(a)]).slice(0, -1)),
  });
  written(`${name}/panel.json`, { criteria, experts: Array.from({ length: experts }, expert) });
}

/** 200 people who each choose eight times among three options, and differ in how much skill counts. */
function writeChoices(name: string): string {
  const random = randomStream('choices');
  return writeTables(name, { choices: 'decision_id,respondent,skill,years,chosen' }, (add) => {
    for (let person = 0; person < 200; person++) {
      const taste = 3 + 1.5 * normal(random);
      for (let task = 0; task < 8; task++) {
        const options = [0, 1, 2].map(() => [random(), random()].map((value) => Math.round(100 * value) / 100));
        const seen = options.map(([skill, years]) => taste * skill + 2 * years + gumbel(random));
        for (const [k, one] of options.entries())
          add('choices', `D${person}-${task},P${person},${one},${Number(seen[k] === Math.max(...seen))}`);
      }
    }
  });
}

export const WEIGHT_CASES = {
  weights: {
    what: `\`weights\` on ${count(LIMITS.experts)} experts with ${LIMITS.criteria} criteria, and on 200 respondents with ${count(LIMITS.draws)} draws`,
    reaches: ['criteria', 'experts', 'draws'],
    write(name, share) {
      writePanel(name, part(share, LIMITS.experts));
      return writeChoices(name);
    },
    commands(workspace, share) {
      const mixed = ['--attributes', 'skill,years', '--random', 'skill', '--draws', part(share, LIMITS.draws)];
      return [
        ['weights', 'ahp', join(workspace, 'panel.json')],
        ['weights', 'learn', join(workspace, 'inputs/choices/export.csv'), ...mixed],
      ];
    },
  },
} satisfies Record<string, LimitCase>;
