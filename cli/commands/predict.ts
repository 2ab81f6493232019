import { chanceWithInterval, counted, figure } from '../../shared/text/format.ts';
import { predict } from '../api/predict.ts';
import type { JsonFlag } from '../flags.ts';
import { grid, print, warn } from '../output/terminal.ts';

export async function predictCommand(workspace: string, table: string, flags: JsonFlag): Promise<void> {
  const result = await predict(workspace, table);
  const { offers, currency, past_offers } = result;
  warn(result.warnings);
  print(result, flags.json, () => [
    grid(
      ['offer', 'yearly cash', 'reference pay', 'from', 'accepted (95% interval)'],
      offers.map((offer) => [
        offer.decision_id,
        figure(offer.yearly_cash),
        offer.reference_pay === null ? '-' : figure(offer.reference_pay),
        offer.reference_source?.replace('_', ' ') ?? '-',
        chanceWithInterval(offer.accept_probability, offer.accept_probability_low, offer.accept_probability_high),
      ]),
    ),
    `From ${counted(past_offers, 'past offer')} and qoffer's prior.${currency ? ` Amounts are in ${currency}.` : ''}`,
  ]);
}
