import { factorOf } from '../../shared/model/requisition/pay-unit.ts';
import { unitOfRow } from '../../shared/results/local-columns.ts';
import { chanceWithInterval, counted, figure } from '../../shared/text/format.ts';
import { isConverted, payText, quotedPay } from '../../shared/text/local-pay.ts';
import { predict } from '../api/predict.ts';
import type { JsonFlag } from '../flags.ts';
import { grid, print, warn } from '../output/terminal.ts';

const IDS = {
  decision_id: 'offer',
  requisition_id: 'requisition',
  candidate_id: 'candidate',
  application_id: 'application',
};

export async function predictCommand(workspace: string, table: string, flags: JsonFlag): Promise<void> {
  const result = await predict(workspace, table);
  const { offers, currency, past_offers } = result;
  const units = offers.map((offer) => unitOfRow(offer, currency));
  const isLocal = units.some(isConverted);
  const salaryOf = (k: number): string => payText((offers[k].local_salary ?? 0) * factorOf(units[k]), units[k]);
  const ids = (Object.keys(IDS) as (keyof typeof IDS)[]).filter((name) => offers.some((offer) => offer[name] !== null));
  warn(result.warnings);
  print(result, flags.json, () => [
    grid(
      [
        ...ids.map((name) => IDS[name]),
        ...(isLocal ? ['salary'] : []),
        'yearly cash',
        'reference pay',
        'from',
        'accepted (95% interval)',
      ],
      offers.map((offer, k) => [
        ...ids.map((name) => offer[name] ?? '-'),
        ...(isLocal ? [salaryOf(k)] : []),
        figure(offer.yearly_cash),
        offer.reference_pay === null ? '-' : quotedPay(offer.reference_pay, units[k], figure),
        offer.reference_source?.replace('_', ' ') ?? '-',
        chanceWithInterval(offer.accept_probability, offer.accept_probability_low, offer.accept_probability_high) +
          (offer.outside_band ? '  OUTSIDE THE BAND' : ''),
      ]),
    ),
    `From ${counted(past_offers, 'past offer')} and qoffer's prior.${currency ? ` Amounts ${isLocal ? 'without a sign are yearly and' : 'are'} in ${currency}.` : ''}`,
  ]);
}
