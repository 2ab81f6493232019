import type { Settings } from '../../../data-schemas/settings.ts';
import { anyBudget } from '../../inputs/any-budget.ts';
import { historyOf } from '../../inputs/company/history.ts';
import { jobKey } from '../../inputs/company/job.ts';
import type { Company, Requisition } from '../../inputs/company/records.ts';
import type { AcceptanceModel } from '../../pay/offer-terms.ts';
import { compareText } from '../../text/labels.ts';
import type { Pace } from '../planner.ts';
import { failedRequisition, type RoleResult } from './role-result.ts';

/** What is to be done for a company's requisitions. */
export interface Offering {
  /** Absent where there is neither an offer nor a requisition. */
  model?: AcceptanceModel;
  /** The positions of the requisitions that each call takes. */
  batches: number[][];
  /** The requisitions that no call takes, and why. */
  refused: RoleResult[];
}

/** A generous estimate of one requisition's time on one core, its job's search included. */
const REQUISITION_SECONDS = 0.015;

/** A call that has less work than this spends more on reading the company and the model than on its requisitions. */
const LEAST_SECONDS = 1;

/** The requisitions of one job stay side by side, so that a call solves it once. */
function planBatches(requisitions: Requisition[], positions: number[], pace: Pace): number[][] {
  const seconds = positions.length * REQUISITION_SECONDS;
  const worthwhile = Math.min(pace.mostParts, Math.floor(seconds / Math.max(pace.leastSeconds, LEAST_SECONDS)));
  const calls = pace.forcedBatches ?? Math.max(1, worthwhile, Math.ceil(seconds / pace.longestSeconds));
  const keys = requisitions.map(({ job }) => jobKey(job));
  const byJob = positions.toSorted((a, b) => compareText(keys[a], keys[b]) || a - b);
  const size = Math.ceil(positions.length / calls);
  return Array.from({ length: calls }, (_, k) => byJob.slice(k * size, (k + 1) * size)).filter(({ length }) => length);
}

/** Gives the model that was fitted to these inputs before, or else calls `fit`. */
type Reuse = (inputs: unknown, fit: () => Promise<AcceptanceModel>) => Promise<AcceptanceModel>;

/** Fits the acceptance model and shares out the requisitions. `markets` are the names that market files have taken. */
export async function planOffers(
  company: Company,
  markets: string[],
  settings: Settings,
  pace: Pace,
  halfLife: number,
  reuse: Reuse = (_, fit) => fit(),
): Promise<Offering> {
  const { offers, requisitions, badRequisitions } = company;
  const taken = new Set(markets);
  const refused = badRequisitions.map(({ id, problems }): RoleResult => ({ market: id, kind: 'input', problems }));
  for (const requisition of requisitions.filter(({ id }) => taken.has(id)))
    refused.push(failedRequisition(requisition, 'has the name of a file in inputs/markets. Rename one of them.'));
  const open = [...requisitions.keys()].filter((k) => !taken.has(requisitions[k].id));
  if (offers.length + open.length === 0) return { batches: [], refused };
  const history = historyOf(company);
  const model = await reuse([history, anyBudget(settings), halfLife], async () => {
    const { WalkForward } = await import('../backtest/walk-forward.ts');
    return new WalkForward(history, settings).fitAll(halfLife);
  });
  return { model, batches: planBatches(requisitions, open, pace), refused };
}
