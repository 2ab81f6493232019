import { groupBy } from '../collections/group-by.ts';
import { haltonNormals } from '../numerics/halton.ts';
import { covariance, maximize, type Optimum } from '../numerics/newton.ts';
import { type Choices, differences, type Logit, type LogitFailure } from './logit.ts';
import { type Draws, type Mixing, type Panel, simulatedLogLikelihood } from './mixed-likelihood.ts';

/** `estimates` holds the means of normal coefficients, or the medians of lognormal ones. */
export interface MixedLogit extends Logit {
  people: number;
  spreads: { estimate: number; stdError: number }[];
  /** The log-likelihood that it gains over the conditional logit. */
  gain: number;
}

interface MixedOptions {
  /** The attributes whose coefficients vary. */
  random: number[];
  /** Normal coefficients have a spread each. Lognormal ones share one, as a market's `weight_spread` does. */
  distribution: Mixing['distribution'];
  /** Halton draws for each person. */
  draws: number;
}

/** Each start scales the conditional logit's estimates, which varied preferences shrink, and sets every spread. */
const STARTS = [
  { scale: 1, spread: 0.1 },
  { scale: 1.4, spread: 0.5 },
  { scale: 2, spread: 1 },
];
/** The starts are compared with this many draws, and the best goes on with all of them. */
const SCREENING_DRAWS = 100;
/** Beyond this many numbers, people share blocks of draws. */
const MOST_DRAWN = 4_000_000;
/** A coefficient this large, for an attribute scaled to a mean square of 1, means that the fit has diverged. */
const DIVERGED_COEFFICIENT = 1000;
const LARGEST_LOG_SPREAD = 3;

function buildPanel({ attributes, start, choosers }: Choices, gaps: Float64Array): Panel {
  // A choice whose chooser is unknown counts as a person of its own.
  const personOf = (d: number): number => (choosers && choosers[d] >= 0 ? choosers[d] : -1 - d);
  const people = groupBy([...start.slice(1).keys()], personOf);
  return { width: attributes.length, start, gaps, people: [...people.values()] };
}

function drawsFor({ people }: Panel, each: number, dimensions: number): Draws {
  const blocks = Math.max(1, Math.min(people.length, Math.floor(MOST_DRAWN / (each * dimensions))));
  return { values: haltonNormals(blocks * each, dimensions), each };
}

/** Fits a panel mixed logit by simulated maximum likelihood. `plain` is the conditional logit of the same choices. */
export function fitMixedLogit(choices: Choices, plain: Logit, options: MixedOptions): MixedLogit | LogitFailure {
  const { random, distribution } = options;
  const { gaps, sizes } = differences(choices);
  const panel = buildPanel(choices, gaps);
  const { width } = panel;
  const normal = distribution === 'normal';
  const mixing = {
    distribution,
    random: random.map((attribute, j) => ({ attribute, spread: width + (normal ? j : 0) })),
  };
  /** What turns each parameter back into the units of the table. */
  const units = [...sizes, ...(normal ? random.map((a) => sizes[a]) : [1])];
  // A spread may take either sign. If it were bounded at 0 it could stick there, where the likelihood is nearly flat.
  const upper = units.map((_, i) => (i < width || normal ? DIVERGED_COEFFICIENT : LARGEST_LOG_SPREAD));
  const box = { lower: upper.map((far) => -far), upper, stride: units.map((_, i) => (i < width || normal ? 5 : 0.5)) };
  const withPositiveSpreads = (x: number[]): number[] => x.map((value, i) => (i < width ? value : Math.abs(value)));
  const maximizeWith = (draws: Draws, from: number[], tolerance: number): Optimum =>
    maximize((x) => simulatedLogLikelihood(panel, mixing, draws, x), from, box, tolerance);

  const screening = drawsFor(panel, Math.min(options.draws, SCREENING_DRAWS), random.length);
  const rough = STARTS.map(({ scale, spread }) =>
    maximizeWith(
      screening,
      units.map((unit, i) => (i < width ? scale * plain.estimates[i] * unit : spread)),
      1e-2,
    ),
  ).sort((a, b) => b.value - a.value);
  const { x, value, hessian, converged } = maximizeWith(
    drawsFor(panel, options.draws, random.length),
    withPositiveSpreads(rough[0].x),
    1e-5,
  );

  const variances = covariance(hessian, [...x.keys()]);
  if (!converged || !variances || x.some((one, i) => Math.abs(one) >= box.upper[i]))
    return { failure: 'not_converged', attributes: random.map((a) => choices.attributes[a]) };
  return {
    ...plain,
    logLikelihood: value,
    estimates: sizes.map((size, a) => x[a] / size),
    covariance: sizes.map((size, a) => sizes.map((other, b) => variances[a][b] / (size * other))),
    people: panel.people.length,
    spreads: x.slice(width).map((spread, j) => ({
      estimate: Math.abs(spread) / units[width + j],
      stdError: Math.sqrt(variances[width + j][width + j]) / units[width + j],
    })),
    gain: value - plain.logLikelihood,
  };
}
