import type { Calibrated } from '../../inputs/market/evidence.ts';
import { median } from '../../model/acceptance/summaries.ts';
import type { Group } from '../../model/calibration/decisions.ts';
import { betaAt, type Noise, RATIONAL } from '../../model/choice.ts';
import type { Rationality } from '../../model/market.ts';
import { foldLabel } from '../../text/labels.ts';

/** What the logs say of the managers at one level. */
export interface LevelNoise extends Calibrated {
  /** Where managers learn and the log names them: each one's next round, by folded name. */
  nextRounds: Map<string, number>;
}

/** The noise with which one requisition's manager chooses. */
export interface ManagerNoise {
  employer: string | null;
  rationality: Rationality;
  /** Whether the logs gave it at the job's level, or only at others, or not at all, or for several employers. */
  from: 'level' | 'other_levels' | 'no_log' | 'several_employers';
  /** Those of the calibration. */
  warnings: string[];
}

export function nextRoundsOf({ decisions: { round, manager }, managers }: Group): Map<string, number> {
  const next = new Array<number>(managers.length).fill(1);
  for (const [d, who] of manager.entries()) if (who >= 0) next[who] = Math.max(next[who], round[d] + 1);
  return new Map(managers.map((name, who) => [foldLabel(name), next[who]]));
}

/** The bootstrap's draws of the noise, or the estimate where there are none. */
export const drawsOf = ({ beta, epsilon, draws }: Rationality): Noise[] => draws ?? [{ beta, epsilon }];

/** A manager whom the log does not know is in the first round. */
function atOwnRound({ rationality, nextRounds }: LevelNoise, manager: string | null): Rationality {
  const { learning } = rationality;
  if (!learning || manager === null || nextRounds.size === 0) return rationality;
  const round = nextRounds.get(foldLabel(manager)) ?? 1;
  return {
    ...rationality,
    beta: betaAt(learning.curve, round),
    learning: { ...learning, round },
    draws: learning.curves?.map((curve) => ({ beta: betaAt(curve, round), epsilon: curve.epsilon })),
  };
}

/** A requisition names no employer, so it is that of the logs: the one they name, or the decisions that name none. */
export function managerNoise(levels: LevelNoise[], level: string | null, manager: string | null): ManagerNoise {
  const employers = new Set(levels.map(({ employer }) => employer));
  const ours = employers.size === 1 ? levels : levels.filter(({ employer }) => employer === null);
  if (ours.length === 0) {
    const from = levels.length === 0 ? 'no_log' : 'several_employers';
    return { employer: null, rationality: { ...RATIONAL, source: 'assumed_rational' }, from, warnings: [] };
  }
  const { employer } = ours[0];
  const own =
    ours.find(({ jobLevel }) => jobLevel !== null && level !== null && foldLabel(jobLevel) === foldLabel(level)) ??
    ours.find(({ jobLevel }) => jobLevel === null);
  if (own) return { employer, rationality: atOwnRound(own, manager), from: 'level', warnings: own.warnings };
  const others = ours.map((one) => atOwnRound(one, manager));
  const [beta, epsilon] = (['beta', 'epsilon'] as const).map((name) => median(others.map((one) => one[name])));
  const rationality: Rationality = { source: 'calibrated', beta, epsilon, draws: others.flatMap(drawsOf) };
  return { employer, rationality, from: 'other_levels', warnings: [] };
}
