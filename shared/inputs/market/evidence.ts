import type { Scale } from '../../../data-schemas/fields.ts';
import type { MarketFile } from '../../../data-schemas/market.ts';
import type { NoiseModel } from '../../model/calibration/manager-noise.ts';
import type { Rationality } from '../../model/market.ts';
import type { Coefficients, OfferGroup } from '../../model/weights/fit-draws.ts';
import { foldLabel } from '../../text/labels.ts';
import type { Unlearnt } from '../../warnings/catalogue/reasons.ts';
import type { Warning } from '../../warnings/warning.ts';

/** What the logs say of one employer at one level. */
export interface Calibrated {
  employer: string | null;
  jobLevel: string | null;
  /** That of any one of the active managers. */
  rationality: Rationality;
  noise: NoiseModel;
  warnings: Warning[];
}

export interface LearntWeights {
  employer: string | null;
  jobLevel: string | null;
  weights: Map<string, number>;
  /** The conditional logit behind them, in their order. */
  fit: Coefficients;
}

/** What the offer logs say of the candidates of one segment at one level. Null stands for all. */
export interface LearntPreferences {
  segment: string | null;
  jobLevel: string | null;
  items: string[];
  /** A conditional logit. Its first coefficients are those of one unit of each item. */
  fit: Coefficients;
  /** The share of choices made at random, and the spread of the weights between people. Each is 0 unless fitted. */
  epsilon: number;
  weightSpread: number;
  /** The groups of lone offers in which some were accepted and some declined. */
  groups: OfferGroup[];
  /** Whether those offers were logged without the candidates' other offers, so that a decline may be a rival's win. */
  includesRivals: boolean;
  warnings: Warning[];
}

/** All that the logs bring to a market. */
export interface Evidence {
  /** Set by `validate` where the logs could not be read, so that no market is blamed for what they lack. */
  unreadable?: boolean;
  employers: Calibrated[];
  weights: LearntWeights[];
  candidates: LearntPreferences[];
  /** The scale on which the hiring logs' ratings of each competency were scored. */
  scales?: Map<string, Scale>;
  /** Set where there are offer logs, but no preferences could be learnt from them. */
  unlearnt?: Unlearnt;
}

export const NO_EVIDENCE: Evidence = { employers: [], weights: [], candidates: [] };

export function sameLabel(a: string | null | undefined, b: string | null | undefined): boolean {
  return a == null || b == null ? a == null && b == null : foldLabel(a) === foldLabel(b);
}

/** The entry for the first of `names` that has one, at the market's level or else for any level. */
export function lookUp<K extends string, T extends Record<K | 'jobLevel', string | null>>(
  entries: T[],
  key: K,
  names: (string | null)[],
  { job_level }: MarketFile,
): T | undefined {
  for (const name of names) {
    for (const level of [job_level, null]) {
      const found = entries.find((one) => sameLabel(one[key], name) && sameLabel(one.jobLevel, level));
      if (found) return found;
    }
  }
  return undefined;
}

/** A log that names no employer is taken as the target's own. */
export function forEmployer<T extends Calibrated | LearntWeights>(
  entries: T[],
  file: MarketFile,
  id: string,
): T | undefined {
  return lookUp(entries, 'employer', id === file.target ? [id, null] : [id], file);
}
