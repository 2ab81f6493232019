import { readAhpPanel, readDelphiPanel } from '../../shared/inputs/panels.ts';
import { sum } from '../../shared/model/numerics/vectors.ts';
import { consistencyRatio, fuzzyAhp } from '../../shared/model/weights/ahp.ts';
import { fuzzyDelphi } from '../../shared/model/weights/delphi.ts';
import { fileSource } from '../../shared/store/folder.ts';
import { type WarningFields, warningFields } from '../../shared/warnings/describe.ts';
import { warning } from '../../shared/warnings/warning.ts';

export interface AhpResult extends WarningFields {
  weights: Record<string, number>;
  /** The least, likeliest and most of each weight. */
  fuzzy_weights: Record<string, [number, number, number]>;
  consistency_ratio: number;
  experts: { id: string; consistency_ratio: number }[];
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
    .map(({ id, consistency_ratio }) =>
      warning('expert_inconsistent', { expert: id, ratio: consistency_ratio, limit: TOO_INCONSISTENT }),
    );
  return {
    weights: byName(joint.weights),
    fuzzy_weights: byName(joint.fuzzy),
    consistency_ratio: joint.consistencyRatio,
    experts,
    ...warningFields(warnings),
  };
}

export interface DelphiResult extends WarningFields {
  criteria: { name: string; low: number; mid: number; high: number; score: number; kept: boolean }[];
  threshold: number;
  /** The kept criteria's scores, scaled to sum to 1. */
  weights: Record<string, number>;
}

export async function delphiWeights(file: string): Promise<DelphiResult> {
  const { threshold, ratings } = await readDelphiPanel(await fileSource(file));
  const criteria = [...ratings].map(([name, list]) => {
    const verdict = fuzzyDelphi(list);
    return { name, ...verdict, kept: verdict.score > 0 && verdict.score >= threshold - 1e-12 };
  });
  const kept = criteria.filter((one) => one.kept);
  const total = sum(kept.map(({ score }) => score));
  const warnings = kept.length === 0 ? [warning('no_criterion_kept', { threshold })] : [];
  return {
    criteria,
    threshold,
    weights: Object.fromEntries(kept.map(({ name, score }) => [name, score / total])),
    ...warningFields(warnings),
  };
}
