import type { Row, Tables } from '../../data-schemas/tables.ts';
import { describeMisses, NO_TEST_OF_PAY } from '../text/forecasts.ts';
import { counted, grouped, wholePercent } from '../text/format.ts';

/** Whether the chances of acceptance have held, for the first page. */
export interface TrackRecord {
  headline: string;
  verdict: string;
  /** Whether the latest offers clearly missed their forecasts, which the headline's average can hide. */
  missedLately?: boolean;
}

const shares = (predicted: number, observed: number): string =>
  `${wholePercent(predicted)} forecast, ${wholePercent(observed)} accepted`;

/** A run from before release 0.3 did not test for misses. */
function latestSentences(row: Row<'backtest'>): string[] {
  const { latest_cases: cases, latest_predicted: predicted, latest_observed: observed } = row;
  if (cases === null || predicted === null || observed === null) return [];
  return [
    `The latest ${grouped(cases, 0)}: ${shares(predicted, observed)}.`,
    describeMisses(row.missed_overall === true, row.missed_lately === true),
  ];
}

export function trackRecordOf(tables: Pick<Tables, 'backtest' | 'backtest_bins'>): TrackRecord | null {
  const row = tables.backtest.find(({ subject }) => subject === 'acceptance');
  if (!row) return null;
  // Skill that does not count as beating the baseline comes from a leak.
  if (row.skill_low > 0 && !row.beats_baseline)
    return { headline: 'Cannot be told', verdict: 'A field of the past offers seems to give their outcome away.' };
  const bins = tables.backtest_bins.filter((bin) => bin.subject === 'acceptance' && bin.binned_by === 'period');
  const share = (column: 'predicted' | 'observed'): number =>
    bins.reduce((sum, bin) => sum + bin.cases * bin[column], 0) / row.cases;
  const skill = row.beats_baseline ? 'did better' : row.skill_high < 0 ? 'did worse' : 'did not do clearly better';
  const sentences = [
    `That is on ${counted(row.cases, 'past offer')}, each forecast from earlier ones.`,
    ...latestSentences(row),
    `Offer by offer, the forecasts ${skill} than your average rate.`,
    NO_TEST_OF_PAY,
  ];
  return {
    headline: shares(share('predicted'), share('observed')),
    verdict: sentences.join(' '),
    missedLately: row.missed_lately === true,
  };
}
