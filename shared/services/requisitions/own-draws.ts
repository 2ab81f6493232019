import type { Job } from '../../inputs/company/records.ts';
import type { Drawn } from '../../model/requisition/comparison.ts';
import { packageCost, termsOfPackage } from '../../model/requisition/pay.ts';
import type { AcceptanceModel } from '../../pay/offer-terms.ts';
import { curveOf } from './job-pay.ts';

/** Returns a function that draws a package's chances for a sum over jobs, in which each job has a stream of its own. */
export function drawerOf(
  model: AcceptanceModel,
  job: Job,
  reference: number,
  stream: number,
): (amounts: number[], declines: number) => Drawn {
  const [{ plan }, curve] = [model, curveOf(model, job, { stream })];
  return (amounts, declines) => {
    const { logRatio, items } = termsOfPackage(plan, amounts, reference);
    return { cost: packageCost(plan, amounts), declines, accepts: curve(logRatio, items) };
  };
}
