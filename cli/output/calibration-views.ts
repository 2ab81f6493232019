import type { Result } from '../../data-schemas/tables.ts';
import { describeSpread } from '../../shared/results/manager-rows.ts';
import { ofGroup } from '../../shared/results/same-group.ts';
import { figure, grouped, percent } from '../../shared/text/format.ts';
import { groupName } from '../../shared/text/group-name.ts';
import type { FitResult } from '../api/fit.ts';
import { grid } from './terminal.ts';

type Fit = Result<'calibrations'>;

const orDash = (value: number | null): string => (value === null ? '-' : figure(value));
const span = (low: number | null, high: number | null): string =>
  low === null ? '-' : `${orDash(low)} to ${orDash(high)}`;

export function calibrationsView(fits: Fit[]): string {
  return grid(
    ['employer', 'level', 'decisions', 'best picked', 'p of learning', 'model', 'β next round', '95% interval', 'ε'],
    fits.map((fit) => [
      fit.employer ?? '(any)',
      fit.job_level ?? '(any)',
      grouped(fit.decisions, 0),
      percent(fit.rational_share),
      fit.learning_p_value?.toFixed(3) ?? '-',
      `${fit.model_from === 'own' ? '' : 'pooled '}${fit.model}`,
      fit.model === 'random' ? '-' : figure(fit.model_beta),
      span(fit.model_beta_low, fit.model_beta_high),
      figure(fit.model_epsilon),
    ]),
  );
}

/** One group in full. */
export function fitView(fit: Fit, { calibration_models, chosen_ranks, competency_weights }: FitResult): string {
  const parameters = (['alpha', 'beta', 'delta', 'epsilon'] as const).map((name, k) => [
    ['α (first round)', 'β∞ (in the end)', 'δ (rate)', 'ε (slips)'][k],
    figure(fit[name]),
    orDash(fit[`${name}_std_error`]),
    span(fit[`${name}_low`], fit[`${name}_high`]),
  ]);
  parameters.push([
    `β in round ${fit.next_round}`,
    figure(fit.next_beta),
    '-',
    span(fit.next_beta_low, fit.next_beta_high),
  ]);
  const models = ofGroup(calibration_models, fit).map((row) => [
    row.model,
    ...[row.log_likelihood, row.aic, row.bic, row.held_out_log_likelihood].map((value) => value?.toFixed(3) ?? '-'),
  ]);
  const ranks = ofGroup(chosen_ranks, fit)
    .slice(0, 6)
    .map(({ rank, share }) => `${rank}: ${percent(share)}`);
  const weights = ofGroup(competency_weights, fit).map(({ competency, weight }) => `${competency} ${figure(weight)}`);
  return [
    `The learning curve of ${groupName(fit.employer, fit.job_level)}`,
    grid(['parameter', 'estimate', 'standard error', '95% interval'], parameters),
    grid(['model', 'log-likelihood', 'AIC', 'BIC', 'held out'], models),
    `Rank of the chosen  ${ranks.join('  ')}`,
    ...[describeSpread(fit) ?? []].flat(),
    ...(weights.length > 0 ? [`Learnt weights  ${weights.join(', ')}`] : []),
  ].join('\n\n');
}
