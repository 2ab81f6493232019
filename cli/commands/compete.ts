import { namedPackage } from '../../shared/results/odds.ts';
import { amount, chanceWithError, counted, figure, packageText, withError } from '../../shared/text/format.ts';
import { type CompeteOptions, type CompeteResult, compete } from '../api/compete.ts';
import type { JsonFlag } from '../flags.ts';
import { grid, onProgress, print, warn } from '../output/terminal.ts';

function verdictView({ status, rounds }: CompeteResult): string {
  const played = counted(rounds, 'round');
  if (status === 'converged') return `Converged in ${played}: no employer that responds gains by moving.`;
  if (status === 'cycle') return `NOT CONVERGED in ${played}: the offers cycle, and these are their means.`;
  return `NOT CONVERGED in ${played}: these are the last offers.`;
}

function offersView({ offers, competition, scenario }: CompeteResult): string {
  const rows = Object.entries(offers).map(([employer, values]) => {
    const row = competition.find((one) => one.scenario === scenario && one.employer === employer);
    if (!row) return [employer, `${packageText(values)} (fixed)`, '-', '-', '-', '-'];
    const net = withError(row.net_value, row.net_value_std_error);
    const regret = withError(row.regret, row.regret_std_error);
    return [employer, packageText(values), amount(row.cost), figure(row.expected_hires), net, regret];
  });
  return grid(['employer', 'offer', 'cost', 'expected hires', 'net value', 'regret'], rows);
}

function oursView({ target, sensitivity, competition_items, hire_assumed }: CompeteResult): string {
  const rows = sensitivity.map((row) => [
    row.scenario,
    packageText(
      namedPackage(competition_items.filter((one) => one.scenario === row.scenario && one.employer === target)),
    ),
    chanceWithError(row.hire_probability, row.hire_probability_std_error) + (hire_assumed ? ', assumed' : ''),
    withError(row.objective, row.objective_std_error),
  ]);
  const legend = sensitivity.map(({ scenario, description }) => `${scenario}: ${description}.`);
  return `${grid([`for ${target}`, 'package', 'chance of a hire', 'objective'], rows)}\n\n${legend.join('\n')}`;
}

export async function competeCommand(market: string, flags: CompeteOptions & JsonFlag): Promise<void> {
  const result = await compete(market, { ...flags, onProgress });
  warn(result.warnings);
  print(result, flags.json, () => [
    verdictView(result),
    offersView(result),
    oursView(result),
    'Regret is what the best reply found would add to the net value; ± is one standard error.',
  ]);
}
