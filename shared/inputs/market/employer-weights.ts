import type { Scale } from '../../../data-schemas/fields.ts';
import type { MarketFile } from '../../../data-schemas/market.ts';
import type { Curve } from '../../model/choice.ts';
import type { Rationality, WeightDraws } from '../../model/market.ts';
import { dot } from '../../model/numerics/vectors.ts';
import { competencyDraws } from '../../model/weights/fit-draws.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';
import { scorerOf } from '../logs/scales.ts';
import type { ProblemList } from '../problems.ts';
import { type Evidence, forEmployer, type LearntWeights } from './evidence.ts';
import { weightsOf } from './weights.ts';

interface Context {
  file: MarketFile;
  evidence: Evidence;
  problems: ProblemList;
  warnings: Warning[];
}

export interface Weighed {
  weights: number[];
  weightDraws?: WeightDraws;
  /** What a β from the logs is multiplied by to be in this market's unit. */
  betaScale: number;
}

/** Scores that differ by less than this are the same, as 0.33 and 0.333 are. */
const SAME_SCORE = 0.01;

/** How many times the logs' scale the market's scale spans. Undefined unless one is a stretch of the other. */
function stretchOf(inLogs: Scale, inMarket: Scale): number | undefined {
  const width = ({ min = 0, max = 1 }: Scale): number => max - min;
  const labels = inLogs.levels ?? inMarket.levels;
  if (!labels) return width(inMarket) / width(inLogs);
  const scores = [...labels.keys()]
    .map((label) => [inLogs, inMarket].map((scale) => scorerOf(scale)(scale.levels ? label : Number(label))))
    .filter((pair): pair is number[] => pair.every((score) => typeof score === 'number'))
    .sort((a, b) => a[1] - b[1]);
  if (scores.length < 2) return undefined;
  const [first, last] = [scores[0], scores[scores.length - 1]];
  const stretch = (last[0] - first[0]) / (last[1] - first[1]);
  const fits = scores.every(([log, market]) => Math.abs(first[0] + stretch * (market - first[1]) - log) < SAME_SCORE);
  return fits && stretch > 0 ? stretch : undefined;
}

function stretchFor({ file, evidence }: Context, competency: string): number | undefined {
  const [inLogs, inMarket] = [evidence.scales?.get(competency), file.competencies?.get(competency)];
  return inLogs && inMarket ? stretchOf(inLogs, inMarket) : 1;
}

/** Learnt weights belong to the logs' scales. On the market's, a year of experience must count for as much as it did. */
function fromLogs(context: Context, { weights: byName, fit }: LearntWeights, e: number): Weighed {
  const { file, problems, warnings } = context;
  const { id } = file.employers[e];
  const competencies = [...(file.competencies?.keys() ?? [])];
  const names = [...byName.keys()];
  warnings.push(warning('employer_weights_learnt', { employer: id }));
  const stretches = names.map((name) => {
    const stretch = stretchFor(context, name);
    if (stretch === undefined) warnings.push(warning('competency_scale_differs', { competency: name }));
    return stretch ?? 1;
  });
  const stretched = new Map(names.map((name, a) => [name, (byName.get(name) ?? 0) * stretches[a]]));
  const draws = competencyDraws(fit, stretches, id).map((drawn) =>
    competencies.map((name) => drawn[names.indexOf(name)] ?? 0),
  );
  return {
    weights: weightsOf(stretched, competencies, ['employers', e, 'weights'], 'competency', problems),
    weightDraws: names.length > 1 ? { draws, learnt: true } : undefined,
    betaScale: 1 / dot([...byName.values()], stretches),
  };
}

function warnOfOwnWeights(context: Context, e: number, learnt: boolean): void {
  const { file, evidence, warnings } = context;
  const { id, rationality = 'calibrated' } = file.employers[e];
  if (learnt) warnings.push(warning('beta_of_other_weights', { employer: id }));
  if (rationality !== 'calibrated' || !forEmployer(evidence.employers, file, id)) return;
  const rescaled = [...(file.competencies?.keys() ?? [])].filter(
    (name) => Math.abs((stretchFor(context, name) ?? 0) - 1) > SAME_SCORE,
  );
  if (rescaled.length > 0) warnings.push(warning('beta_of_other_scale', { employer: id, competencies: rescaled }));
}

/** Each employer's own weights, else those learnt from its hires, else for a rival ours. */
export function employerWeights(context: Context): Weighed[] {
  const { file, evidence, problems, warnings } = context;
  const competencies = [...(file.competencies?.keys() ?? [])];
  const target = file.employers.findIndex(({ id }) => id === file.target);
  const stated = file.employers.map(({ id, weights }, e): Weighed | undefined => {
    const learnt = forEmployer(evidence.weights, file, id);
    if (!weights && evidence.unreadable) return { weights: competencies.map(() => 0), betaScale: 1 };
    if (!weights && learnt) return fromLogs(context, learnt, e);
    if (!weights && e !== target && target >= 0) return undefined;
    warnOfOwnWeights(context, e, Boolean(learnt));
    return {
      weights: weightsOf(weights, competencies, ['employers', e, 'weights'], 'competency', problems),
      betaScale: 1,
    };
  });
  const alike = file.employers.filter((_, e) => !stated[e]).map(({ id }) => id);
  if (alike.length > 0) warnings.push(warning('rival_weights_assumed', { employers: alike }));
  return stated.map((own) => own ?? { weights: (stated[target] as Weighed).weights, betaScale: 1 });
}

/** A calibrated rationality, for utilities that are `scale` times those of the logs. */
export function inMarketUnit(rationality: Rationality, scale: number): Rationality {
  if (rationality.source !== 'calibrated' || scale === 1) return rationality;
  const { beta, draws, learning } = rationality;
  const scaled = (curve: Curve): Curve => ({ ...curve, alpha: curve.alpha * scale, beta: curve.beta * scale });
  return {
    ...rationality,
    beta: beta * scale,
    draws: draws?.map((noise) => ({ ...noise, beta: noise.beta * scale })),
    learning: learning && { ...learning, curve: scaled(learning.curve), curves: learning.curves?.map(scaled) },
  };
}
