import type { OfferTerms } from '../model/acceptance/observations.ts';
import { unitless } from '../model/requisition/pay.ts';

export interface Covariates {
  covariates: string[];
  /** The covariates that are money. One is `flagged` if another covariate says whether there is an amount. */
  amounts?: { name: string; flagged: boolean }[];
}

type Cell = OfferTerms['covariates'][number];

/** An amount enters as ln(amount / reference pay). A blank has an effect of its own, unless a flag carries that. */
export function covariateTerm({ amounts }: Covariates, name: string, cell: Cell, reference?: number): Cell {
  const amount = amounts?.find((one) => one.name === name);
  if (!amount || cell === undefined) return cell;
  if (typeof cell !== 'number') return amount.flagged ? 0 : null;
  return reference ? unitless(Math.log(cell / reference)) : undefined;
}
