import { LEAST_CASES } from '../../shared/model/backtest/periods.ts';
import { grouped, percent } from '../../shared/text/format.ts';
import { type BacktestResult, backtest } from '../api/backtest.ts';
import type { JsonFlag } from '../flags.ts';
import { grid, print, warn } from '../output/terminal.ts';

type Scores = NonNullable<BacktestResult['acceptance' | 'choices']>;
type Bin = Scores['bins'][number];

const binCells = ({ cases, predicted, observed, observed_low, observed_high }: Bin): string[] => [
  grouped(cases, 0),
  percent(predicted),
  percent(observed),
  `${percent(observed_low)} to ${percent(observed_high)}`,
];

const periodName = ({ bin, last_at }: Bin): string => (last_at ? `to ${last_at.slice(0, 10)}` : String(bin));

function scoresView(scores: Scores, baseline: string, event: string): string {
  const losses = [
    ['model', scores.brier.toFixed(4), scores.log_loss.toFixed(4)],
    [baseline, scores.baseline_brier.toFixed(4), scores.baseline_log_loss.toFixed(4)],
  ];
  const binsBy = (by: string): Bin[] => scores.bins.filter(({ binned_by }) => binned_by === by);
  const heads = ['cases', `predicted ${event}`, 'observed', '95% interval'];
  return [
    scores.verdict,
    grid(['forecast', 'Brier score', 'log loss'], losses),
    grid(heads, binsBy('chance').map(binCells)),
    grid(
      ['period', ...heads],
      binsBy('period').map((bin) => [periodName(bin), ...binCells(bin)]),
    ),
  ].join('\n\n');
}

export async function backtestCommand(workspace: string, flags: JsonFlag): Promise<void> {
  const result = await backtest(workspace);
  const { acceptance, choices } = result;
  warn(result.warnings);
  print(result, flags.json, () => [
    acceptance
      ? scoresView(acceptance, 'running rate', 'to accept')
      : `The offers have no backtest, which takes ${LEAST_CASES} of them in an order of time.`,
    choices
      ? scoresView(choices, 'random pick', 'to pick the best')
      : `No level has the ${LEAST_CASES} decisions that a backtest of picks takes.`,
  ]);
}
