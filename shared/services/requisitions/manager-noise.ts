import { chooserKey } from '../../inputs/logs/selection.ts';
import type { Calibrated } from '../../inputs/market/evidence.ts';
import { noiseOf } from '../../model/calibration/manager-noise.ts';
import { type Noise, RATIONAL } from '../../model/choice.ts';
import type { Rationality } from '../../model/market.ts';
import { median } from '../../model/numerics/statistics.ts';
import { foldLabel } from '../../text/labels.ts';
import type { Warning } from '../../warnings/warning.ts';

/** The noise with which one requisition's manager chooses. */
export interface ManagerNoise {
  employer: string | null;
  rationality: Rationality;
  /** Whether the logs gave it at the job's level, or only at others, or not at all, or for several employers. */
  from: 'level' | 'other_levels' | 'no_log' | 'several_employers';
  /** Whether the manager is taken as new, where that matters: managers learn, or differ. */
  isNew: boolean;
  /** Those of the calibration. */
  warnings: Warning[];
}

/** The draws of the noise, or the estimate where there are none. */
export const drawsOf = ({ beta, epsilon, draws }: Rationality): Noise[] => draws ?? [{ beta, epsilon }];

/** Where the requisition or the log names no manager, it is any of the active ones. */
function noiseAtLevel(
  { rationality, noise }: Calibrated,
  manager: string | null,
): Pick<ManagerNoise, 'rationality' | 'isNew'> {
  if (manager === null || noise.managers.length === 0) return { rationality, isNew: false };
  const folded = chooserKey(manager);
  const known =
    noise.managers.find(({ name }) => name === manager) ??
    noise.managers.find(({ name }) => chooserKey(name) === folded);
  return {
    rationality: noiseOf(noise, { manager: known?.name ?? manager }),
    isNew: !known && (noise.model === 'learning' || noise.differences !== undefined),
  };
}

/** A requisition names no employer, so it is that of the logs: the one they name, or the decisions that name none. */
export function managerNoise(levels: Calibrated[], level: string | null, manager: string | null): ManagerNoise {
  const employers = new Set(levels.map(({ employer }) => employer));
  const ours = employers.size === 1 ? levels : levels.filter(({ employer }) => employer === null);
  const plain = { employer: ours[0]?.employer ?? null, isNew: false, warnings: [] };
  if (ours.length === 0) {
    const from = levels.length === 0 ? 'no_log' : 'several_employers';
    return { ...plain, rationality: { ...RATIONAL, source: 'assumed_rational' }, from };
  }
  const own =
    ours.find(({ jobLevel }) => jobLevel !== null && level !== null && foldLabel(jobLevel) === foldLabel(level)) ??
    ours.find(({ jobLevel }) => jobLevel === null);
  if (own) return { ...plain, ...noiseAtLevel(own, manager), from: 'level', warnings: own.warnings };
  const others = ours.map(({ rationality }) => rationality);
  const [beta, epsilon] = (['beta', 'epsilon'] as const).map((name) => median(others.map((one) => one[name])));
  const rationality: Rationality = { source: 'calibrated', beta, epsilon, draws: others.flatMap(drawsOf) };
  return { ...plain, rationality, from: 'other_levels' };
}
