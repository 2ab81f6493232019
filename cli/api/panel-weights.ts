import { readAhpPanel, readDelphiPanel } from '../../shared/inputs/panels.ts';
import { sum } from '../../shared/model/numerics/vectors.ts';
import { consistencyRatio, fuzzyAhp } from '../../shared/model/weights/ahp.ts';
import { fuzzyDelphi } from '../../shared/model/weights/delphi.ts';
import { fileSource } from '../../shared/store/folder.ts';
import { quote } from '../../shared/text/quote.ts';

export interface AhpResult {
  weights: Record<string, number>;
  /** The least, likeliest and most of each weight. */
  fuzzy_weights: Record<string, [number, number, number]>;
  consistency_ratio: number;
  experts: { id: string; consistency_ratio: number }[];
  warnings: string[];
}

const TOO_INCONSISTENT = 0.1;

export async function ahpWeights(file: string): Promise<AhpResult> {
  const { criteria, experts: panel } = await readAhpPanel(await fileSource(file));
  const joint = fuzzyAhp(panel.map(({ judgements }) => judgements));
  const byName = <T>(values: T[]): Record<string, T> =>
    Object.fromEntries(criteria.map((name, k) => [name, values[k]]));
  const experts = panel.map(({ id, judgements }) => ({ id, consistency_ratio: consistencyRatio(judgements) }));
  const warnings = experts
    .filter(({ consistency_ratio }) => consistency_ratio > TOO_INCONSISTENT)
    .map(
      ({ id, consistency_ratio }) =>
        `The judgements of ${quote(id)} have a consistency ratio of ${consistency_ratio.toFixed(2)}, above ${TOO_INCONSISTENT}. Ask for them again.`,
    );
  return {
    weights: byName(joint.weights),
    fuzzy_weights: byName(joint.fuzzy),
    consistency_ratio: joint.consistencyRatio,
    experts,
    warnings,
  };
}

export interface DelphiResult {
  criteria: { name: string; low: number; mid: number; high: number; score: number; kept: boolean }[];
  threshold: number;
  /** The kept criteria's scores, scaled to sum to 1. */
  weights: Record<string, number>;
  warnings: string[];
}

export async function delphiWeights(file: string): Promise<DelphiResult> {
  const { threshold, ratings } = await readDelphiPanel(await fileSource(file));
  const criteria = [...ratings].map(([name, list]) => {
    const verdict = fuzzyDelphi(list);
    return { name, ...verdict, kept: verdict.score > 0 && verdict.score >= threshold - 1e-12 };
  });
  const kept = criteria.filter((one) => one.kept);
  const total = sum(kept.map(({ score }) => score));
  const warnings = kept.length === 0 ? [`No criterion reaches the threshold of ${threshold}.`] : [];
  return {
    criteria,
    threshold,
    weights: Object.fromEntries(kept.map(({ name, score }) => [name, score / total])),
    warnings,
  };
}
