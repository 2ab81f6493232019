import type { DeskRole } from '../desk/role.ts';
import { RIVAL_OFFER } from '../inputs/company/covariates.ts';
import type { OfferRecord } from '../inputs/company/records.ts';
import { drawCurve } from '../model/acceptance/prediction.ts';
import { type AcceptanceModel, assessOffer } from '../pay/offer-terms.ts';
import type { ReferenceFinder } from '../pay/reference-pay.ts';
import type { JobOdds, OpeningDraws, SheetData, TeamOdds } from './sheet-types.ts';

// The posterior holds every job's usual pay, so a sheet gets only draws that are measured from its own opening offers.

/** Two decimals of a logit move one draw's chance by at most an eighth of a point. */
const rounded = (value: number, decimals = 2): number => Math.round(value * 10 ** decimals) / 10 ** decimals;

/** The reach lies about the job's usual pay, which for a rare job is close to one person's. So it is rounded to this. */
const REACH_STEP = 0.025;

/** The covariates that tell of a competing offer as a flag, a count or an amount, and that varied among past offers. */
function competingCovariates({ covariates, posterior }: AcceptanceModel): string[] {
  const { features } = posterior.layout;
  return covariates.filter((name, k) => {
    const own = features.filter(({ source, index }) => source === 'covariate' && index === k);
    return RIVAL_OFFER.test(name) && own.length > 0 && own.every(({ reads }) => reads !== 'label');
  });
}

const isAmount = ({ amounts = [] }: AcceptanceModel, name: string): boolean => amounts.some((one) => one.name === name);

export function competingRecordOf(model: AcceptanceModel): SheetData['competingRecord'] {
  const names = competingCovariates(model);
  return names.length === 0 ? 'none' : names.some((name) => isAmount(model, name)) ? 'amount' : 'flag';
}

export function drawTeamOdds(model: AcceptanceModel): TeamOdds {
  const { effectFactors, people, worths } = model.posterior;
  const isMixed = competingRecordOf(model) === 'none' && people.some(({ nodes }) => nodes.length > 1);
  return {
    beyond: effectFactors.beyond.map((factor) => rounded(factor)),
    people: isMixed
      ? people.map(({ nodes, weights }) => ({
          nodes: nodes.map((node) => rounded(node)),
          weights: weights.map((weight) => rounded(weight, 3)),
        }))
      : undefined,
    departures: worths.map(({ departures }) => departures.map((one) => Number(one.toPrecision(3)))),
  };
}

/** The opening offer as `predict` would read it. A competing offer that has an amount matches its salary. */
function openingOffer(model: AcceptanceModel, { id, job, opening }: DeskRole, isCompeting: boolean): OfferRecord {
  const { items, salary } = model.plan;
  const amount = isCompeting ? opening.amounts[salary] : null;
  return {
    id,
    job,
    pay: new Map(items.map(({ name }, k) => [name, opening.amounts[k]])),
    covariates: new Map(
      competingCovariates(model).map((name) => [name, isAmount(model, name) ? amount : Number(isCompeting)]),
    ),
    accepted: null,
    time: null,
    requisitionId: null,
    referencePay: null,
    declineReason: null,
    score: null,
    place: {},
  };
}

export function drawJobOdds(model: AcceptanceModel, finder: ReferenceFinder, role: DeskRole): JobOdds {
  const drawAtOpening = (isCompeting: boolean): [OpeningDraws, JobOdds['reach']] => {
    const { terms } = assessOffer(model, finder, openingOffer(model, role, isCompeting));
    const { logits, slopes, reach, usualPay, shiftsOf } = drawCurve(model.posterior, terms);
    const [gap, shifts] = [(terms.logRatio ?? usualPay) - usualPay, shiftsOf?.(terms.items)];
    const [low, high] = reach.map((end) => rounded(Math.round((end - gap) / REACH_STEP) * REACH_STEP, 3));
    const draws = {
      logits: Array.from(logits, (logit, d) => rounded(logit + slopes[d] * (gap + (shifts?.[d] ?? 0)))),
      slopes: Array.from(slopes, (slope) => rounded(slope)),
    };
    return [draws, [low, high]];
  };
  const [alone, reach] = drawAtOpening(false);
  return { reach, alone, competing: competingRecordOf(model) === 'none' ? undefined : drawAtOpening(true)[0] };
}
