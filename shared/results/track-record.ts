import type { Tables } from '../../data-schemas/tables.ts';
import { counted, wholePercent } from '../text/format.ts';

/** Whether the chances of acceptance have held, for the first page. */
export interface TrackRecord {
  headline: string;
  verdict: string;
}

export function trackRecordOf({
  backtest,
  backtest_bins,
}: Pick<Tables, 'backtest' | 'backtest_bins'>): TrackRecord | null {
  const row = backtest.find(({ subject }) => subject === 'acceptance');
  if (!row) return null;
  const bins = backtest_bins.filter(({ subject, binned_by }) => subject === 'acceptance' && binned_by === 'period');
  const share = (column: 'predicted' | 'observed'): string =>
    wholePercent(bins.reduce((sum, bin) => sum + bin.cases * bin[column], 0) / row.cases);
  const headline = `${share('predicted')} forecast, ${share('observed')} accepted`;
  const tested = `That is on ${counted(row.cases, 'past offer')}, each forecast from earlier ones.`;
  // Skill that does not count as beating the baseline comes from a leak.
  if (row.skill_low > 0 && !row.beats_baseline)
    return { headline: 'Cannot be told', verdict: 'A field of the past offers seems to give their outcome away.' };
  const skill = row.beats_baseline ? 'did better' : row.skill_high < 0 ? 'did worse' : 'did not do clearly better';
  return { headline, verdict: `${tested} Offer by offer, the forecasts ${skill} than your average rate would have.` };
}
