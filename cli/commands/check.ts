import type { CheckedOffer } from '../../data-schemas/check-result.ts';
import { VERDICT_TEXT } from '../../shared/desk/reasons.ts';
import { InputError } from '../../shared/errors.ts';
import { factorOf } from '../../shared/model/requisition/pay-unit.ts';
import { unitOfRow } from '../../shared/results/local-columns.ts';
import { chanceWithInterval, counted, itemValue } from '../../shared/text/format.ts';
import { payText } from '../../shared/text/local-pay.ts';
import { money } from '../../shared/text/money.ts';
import { check } from '../api/check.ts';
import type { JsonFlag } from '../flags.ts';
import { print, warn } from '../output/terminal.ts';

interface CheckFlags extends JsonFlag {
  requisition?: string;
  family?: string;
  level?: string;
  location?: string;
  salary?: string;
  set?: Record<string, string>;
}

function draftView(offer: CheckedOffer, currency: string | null): string {
  const unit = unitOfRow(offer, currency);
  const names = new Set([offer.decision_id, offer.requisition_id, offer.candidate_id, offer.application_id]);
  const job = [offer.job_family, offer.job_level, offer.location].filter(Boolean).join(', ');
  const others = Object.entries(offer.local_package).slice(1);
  const limits = [
    offer.opening_salary !== null && `opening ${payText(offer.opening_salary, unit)}`,
    offer.ceiling_salary !== null && `ceiling ${payText(offer.ceiling_salary, unit)}`,
  ].filter(Boolean);
  const chance = chanceWithInterval(
    offer.accept_probability,
    offer.accept_probability_low,
    offer.accept_probability_high,
  );
  return [
    `Draft ${[...names].filter(Boolean).join(', ')} (${job}): ${VERDICT_TEXT[offer.verdict].toUpperCase()}`,
    [
      `Salary ${payText((offer.local_salary ?? 0) * factorOf(unit), unit)}${limits.length > 0 ? ` (${limits.join(', ')})` : ''}`,
      ...others.map(([item, value]) => `${item} ${itemValue(Math.round(100 * value) / 100)}`),
    ].join(', '),
    `Costs ${money(Math.round(offer.cost), currency)} a year. Chance of acceptance: ${chance}.`,
    ...offer.reasons.map((reason) => `- ${reason}`),
  ].join('\n  ');
}

export async function checkCommand(workspace: string, table: string | undefined, flags: CheckFlags): Promise<void> {
  const { requisition: requisition_id, family: job_family, level: job_level, location, salary } = flags;
  const named = Object.entries({ requisition_id, job_family, job_level, location, salary });
  const draft = { ...flags.set, ...Object.fromEntries(named.filter(([, value]) => value !== undefined)) };
  if ((table === undefined) === (Object.keys(draft).length === 0))
    throw InputError.at({}, 'Give either a table of drafts, or one draft by flags such as --requisition and --salary.');
  const result = await check(workspace, table ?? draft);
  warn(result.warnings);
  print(result, flags.json, () => [
    ...result.offers.map((offer) => draftView(offer, result.currency)),
    `By run ${result.run_id}. A chance, with its 95% interval, is that of a typical finalist who is offered this first, from ${counted(result.past_offers, 'past offer')} and qoffer's prior. It does not say what this person needs.`,
  ]);
}
