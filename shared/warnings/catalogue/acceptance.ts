import type { Problem } from '../../../data-schemas/problem.ts';
import { describeProblem } from '../../errors.ts';
import type { Tallies } from '../../model/backtest/misses.ts';
import type { Leak, Mark, Rate, Split } from '../../model/backtest/traps.ts';
import { describeTallies, whole } from '../../text/forecasts.ts';
import { counted, figure, percent } from '../../text/format.ts';
import { quote } from '../../text/quote.ts';
import { caution, decision, note } from './kind.ts';

// The warnings about the chances of acceptance, and about their backtest.

const shareOf = ({ accepted, offers }: Rate): string => whole(accepted / offers);

const compareRates = ({ marked, rest }: Split, which: string): string =>
  `${shareOf(marked)} of the ${counted(marked.offers, 'offer')} ${which} were accepted, against ${shareOf(rest)} of the rest`;

function describeMark(mark: Mark): string {
  if (!('value' in mark)) return mark.type === 'blank' ? 'is empty' : 'is filled in';
  const value = typeof mark.value === 'number' ? figure(mark.value) : quote(mark.value);
  return `is ${{ equal: '', above: 'above ', up_to: 'at most ' }[mark.type]}${value}`;
}

type NamedLeak = Leak & { name: string };

function describeLeak(leak: NamedLeak): string {
  const doubt = leak.glaring
    ? 'looks as if it was filled in after the outcome, which leaks the answer'
    : 'may have been filled in after the outcome, which would leak the answer and flatter the backtest';
  return `The covariate ${quote(leak.name)} ${doubt}: ${compareRates(leak, `where it ${describeMark(leak.mark)}`)}. Unless it was known before each offer, take it out of acceptance.covariates.`;
}

function describeDrift({ rates, halfLife, dated }: { rates: Rate[]; halfLife: number; dated: boolean }): string {
  const weighing = Number.isFinite(halfLife)
    ? `Recent offers weigh more, with a half-life of ${counted(halfLife, 'offer')}, since that predicted better.`
    : `Weighing recent offers more did not predict better${dated ? " than the model's own trend" : ''}, so all weigh alike.`;
  return `The acceptance rate drifts: by fifths of the offers, oldest first, it was ${rates.map(shareOf).join(', ')}. ${weighing}`;
}

function describeMiss(tallies: Tallies): string {
  const { predicted, observed } = tallies.latest.missed ? tallies.latest : tallies.overall;
  return `${describeTallies(tallies)} The model has since learnt from those offers, but this chance may still be too ${predicted > observed ? 'high' : 'low'}.`;
}

const ONE_OUTCOME =
  'The past offers all had one outcome, so the export may be incomplete. Have it checked before relying on the chances.';
const PAY_ASSUMED = 'How much pay matters is largely assumed, since the past offers cannot show it.';
const NO_GAIN =
  'Your past offers show no gain from higher pay, so any gain shown here is assumed. Decide whether to move pay at all.';
const MISSING_PAY = 'Offers with no recorded salary fared unlike the rest, which may bend the chances.';
const FEW_DATES = 'The backtest is limited by the dates.';

export const ACCEPTANCE_WARNINGS = {
  covariate_leaks_outcome: decision(
    'The chances look surer than they are, because a field of the past offers gives their outcome away. Have it taken out.',
    describeLeak,
  ),
  all_offers_accepted: decision(
    ONE_OUTCOME,
    () =>
      'Every past offer was accepted. If the export leaves out declined offers, the chance of acceptance is too high.',
  ),
  no_offer_accepted: decision(ONE_OUTCOME, () => 'No past offer was accepted. Check offers.statuses in the settings.'),
  no_past_offers: decision(
    'There are no past offers, so the chances are an assumption. Add the offers, or go by the market.',
    () =>
      "There are no past offers, so the chance of acceptance is qoffer's prior and says nothing of your team. Add your offers to inputs/offers.",
  ),
  offers_show_no_gain_from_pay: decision(
    NO_GAIN,
    ({ offers }: { offers: number }) =>
      `Among your ${counted(offers, 'past offer')}, those that paid more were accepted no more often. Either pay does little here, or recruiters pay more where they expect a refusal. The chances assume the second, so any gain from a raise is an assumption. Name what set their pay under acceptance.covariates.`,
  ),
  higher_pay_declined_more: decision(
    NO_GAIN,
    () =>
      'Past offers that paid more were declined more, as happens when stronger candidates are paid more. So the effect of pay is assumed. Name what set their pay under acceptance.covariates.',
  ),

  odds_missed: caution('The chances stated for past offers clearly missed the share that was accepted.', describeMiss),
  // Only runs from before release 0.3 hold this one.
  odds_unproven: caution(
    'The chances have not been shown to beat your average acceptance rate.',
    () => 'The forecasts did not tell past offers apart clearly better than the running rate did.',
  ),
  odds_not_backtested: caution(
    'There are too few dated offers to check the chances against.',
    () => 'No backtest has checked these odds: the past offers are too few, or have no order in time.',
  ),
  pay_effect_mostly_prior: caution(
    PAY_ASSUMED,
    ({ offers, priorShare }: { offers: number; priorShare: number }) =>
      `Your ${counted(offers, 'past offer')} cannot show how much pay matters, so ${percent(Number(priorShare.toFixed(2)))} of its effect is qoffer's prior.`,
  ),
  pay_extrapolated: caution(
    'No past offer paid like this, so its chance is less sure.',
    () =>
      'Relative to reference pay, the package lies outside all your past offers, so its chance of acceptance is extrapolated.',
  ),
  missing_salary_tells_outcome: caution(
    MISSING_PAY,
    (split: Split) =>
      `Missing pay goes with the outcome: ${compareRates(split, 'without a salary')}. They count toward the acceptance rate, but the effect of pay comes from the rest and may be off. Fill in their pay.`,
  ),
  missing_item_tells_outcome: caution(
    MISSING_PAY,
    (leak: NamedLeak) =>
      `Missing pay goes with the outcome: ${compareRates(leak, `${leak.mark.type === 'blank' ? 'without' : 'with'} ${quote(leak.name)}`)}. An empty cell counts as none, so if it was not always recorded, the effect of pay is off. Fill it in, or take it out of pay.`,
  ),
  job_has_few_offers: caution(
    'The job has few or no past offers, so its chance is that of your other jobs.',
    ({ unseen }: { unseen: [part: string, label: string][] }) =>
      `Few or no past offers have ${unseen.map(([part, label]) => `the ${part} ${quote(label)}`).join(' or ')}, so the chance of acceptance is that of your other jobs.`,
  ),
  covariate_may_leak_outcome: caution('A field of the past offers may give their outcome away.', describeLeak),
  acceptance_drifts: caution('The acceptance rate has changed over time.', describeDrift),
  missing_date_tells_outcome: caution(
    'Offers with no date fared unlike the rest, so the dates are not used.',
    ({ split, sorted }: { split: Split; sorted: boolean }) =>
      `Missing dates go with the outcome: ${compareRates(split, 'without a date')}. So the model sees no drift in them, and ${sorted ? 'there is no backtest' : 'the backtest takes the offers in the order of their files'}. Map decided_at, under offers.columns, to a date that every offer has.`,
  ),
  covariate_label_unseen: caution(
    'A value in the offers to predict is new, and does not count.',
    ({ covariate, label }: { covariate: string; label: string }) =>
      `Few or no past offers have ${quote(label)} for ${covariate}, so it counts as no value in particular.`,
  ),
  job_has_no_reference_pay: caution(
    'Nothing says what the job pays, so its chance takes no account of pay.',
    ({ job }: { job: string }) =>
      `${job} has no benchmark, band or past offer, so the chance takes no account of pay. Correct the job, or add a column reference_pay.`,
  ),
  only_offers_read: caution(
    'Some tables could not be read, so the chances rest on the offers alone.',
    (problem: Problem) =>
      `Only the offers, benchmarks and bands are read, so no offer has a score: ${describeProblem(problem)}`,
  ),
  earlier_run_unreadable: caution(
    'An earlier run cannot be read.',
    ({ runId }: { runId: string }) => `Run ${runId} cannot be read, so advice_outcomes may lack its advice.`,
  ),

  offers_sorted_by_outcome: note(
    FEW_DATES,
    () =>
      'There is no backtest of acceptance, because the offers have no dates and are sorted by their outcome. Map decided_at under offers.columns.',
  ),
  too_few_offers_to_backtest: note(
    FEW_DATES,
    ({ least, undated }: { least: number; undated: number }) =>
      `There is no backtest of acceptance, which needs ${least} offers that are not all of one day.${undated > 0 ? ` It leaves out ${counted(undated, 'offer')} with no date.` : ''}`,
  ),
  backtest_omits_undated: note(
    FEW_DATES,
    ({ undated }: { undated: number }) => `The backtest leaves out ${counted(undated, 'offer')} with no date.`,
  ),
  backtest_in_file_order: note(
    FEW_DATES,
    () => 'Most offers have no date, so the backtest takes them in the order of their files.',
  ),
  backtest_of_picks_flattered: note(
    'The backtest of the managers is flattered.',
    () =>
      'The competency weights were learnt from all the hires, later ones too, which flatters the backtest of picks.',
  ),
};
