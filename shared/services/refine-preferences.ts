import { VARIANCE_TEST_CRITICAL_GAIN } from '../model/numerics/critical-values.ts';
import { fitLapseLogit } from '../model/weights/lapse.ts';
import type { Choices, Logit } from '../model/weights/logit.ts';
import { fitMixedLogit } from '../model/weights/mixed-logit.ts';
import type { Warning } from '../warnings/warning.ts';
import { warning } from '../warnings/warning.ts';

/** A fit to the offer logs, with whatever it adds to a conditional logit. */
export interface FittedPreferences {
  logit: Logit;
  /** The share of choices made at random, where it was asked for. */
  lapses?: { epsilon: number; stdError: number | null };
  /** The standard deviation of the logarithm of each weight between people, where repeated choices can show it. */
  spread?: { estimate: number; stdError: number | null };
  warnings: Warning[];
}

/** Differences in preferences can be told from noise only where so many people have each made so many choices. */
const [LEAST_PEOPLE, LEAST_CHOICES] = [20, 3];
/** With one spread to find, more draws than this move it by less than its standard error. */
const DRAWS = 100;
/** The fit takes about a second for each 2,000 choices, so a larger survey keeps its conditional logit. */
const MOST_CHOICES = 100_000;

function isPanel({ choosers = [] }: Choices): boolean {
  const counts = new Map<number, number>();
  for (const chooser of choosers) if (chooser >= 0) counts.set(chooser, (counts.get(chooser) ?? 0) + 1);
  return [...counts.values()].filter((count) => count >= LEAST_CHOICES).length >= LEAST_PEOPLE;
}

function withLapses(choices: Choices, plain: Logit): FittedPreferences {
  const logit = fitLapseLogit(choices, plain);
  if (!('failure' in logit))
    return { logit, lapses: { epsilon: logit.epsilon, stdError: logit.epsilonStdError }, warnings: [] };
  return { logit: plain, warnings: [warning('lapses_not_estimated', {})] };
}

/**
 * Fits lapses if they are asked for. Otherwise, where people chose several times, it lets the first `items` coefficients
 * vary between them as a market's weights do. A spread that the choices do not show is 0.
 */
export function refinePreferences(choices: Choices, plain: Logit, items: number, lapse: boolean): FittedPreferences {
  if (lapse) return withLapses(choices, plain);
  if (items < 2 || !isPanel(choices)) return { logit: plain, warnings: [] };
  const random = Array.from({ length: items }, (_, a) => a);
  if (plain.decisions > MOST_CHOICES)
    return { logit: plain, warnings: [warning('weight_spread_too_many_choices', { limit: MOST_CHOICES })] };
  const mixed = fitMixedLogit(choices, plain, { random, distribution: 'lognormal', draws: DRAWS });
  if ('failure' in mixed) return { logit: plain, warnings: [warning('weight_spread_not_converged', {})] };
  if (mixed.gain <= VARIANCE_TEST_CRITICAL_GAIN)
    return { logit: plain, spread: { estimate: 0, stdError: null }, warnings: [] };
  return { logit: mixed, spread: mixed.spreads[0], warnings: [] };
}
