import type { Result } from '../../data-schemas/tables.ts';
import { LEAST_CASES } from '../model/backtest/periods.ts';
import type { Forecast, Score } from '../model/backtest/scoring.ts';
import type { Mark, Rate, Split } from '../model/backtest/traps.ts';
import { counted, figure } from '../text/format.ts';
import { quote } from '../text/quote.ts';

/** What a walk through the past offers found. */
export interface AcceptanceTrial {
  offers: number;
  /** Whether they were ordered by date, and how many were then left out for having none. */
  dated: boolean;
  undated: number;
  /** Whether they have no dates and are sorted by their outcome. */
  sorted: boolean;
  forecasts: Forecast[];
  halfLife: number;
  leaks: (Split & { covariate: string; mark: Mark })[];
  /** The rate in each fifth of the offers. */
  drift?: Rate[];
  missingPay?: Split;
}

const whole = (share: number): string => `${Math.round(100 * share) || 0}%`;
const shareOf = ({ accepted, offers }: Rate): string => whole(accepted / offers);

function compared({ skill }: Score): string {
  const better = skill.estimate >= 0;
  const ends = better ? [skill.low, skill.high] : [-skill.high, -skill.low];
  return `its error is ${whole(Math.abs(skill.estimate))} ${better ? 'lower' : 'higher'} (95% interval ${ends.map(whole).join(' to ')})`;
}

function verdictOn(score: Score, baseline: string): string {
  if (score.skill.low > 0) return `beats ${baseline}`;
  return score.skill.estimate > 0 ? `does not clearly beat ${baseline}` : `does not beat ${baseline}`;
}

export function describeAcceptanceScore(score: Score, { leaks }: AcceptanceTrial): string {
  if (leaks.length > 0)
    return `The backtest cannot show that the model beats the base rate, because ${quote(leaks[0].covariate)} seems to give the outcome away.`;
  return `On ${counted(score.cases, 'past offer')}, each predicted from earlier ones, the model ${verdictOn(score, 'the base rate')}: ${compared(score)}.`;
}

export function describePickScore(score: Score): string {
  return `On ${counted(score.cases, 'past decision')}, each predicted from earlier ones, the model of the managers ${verdictOn(score, 'a random pick')}: ${compared(score)}.`;
}

function describeMark(mark: Mark): string {
  if (!('value' in mark)) return mark.type === 'blank' ? 'is empty' : 'is filled in';
  const value = typeof mark.value === 'number' ? figure(mark.value) : quote(mark.value);
  return `is ${{ equal: '', above: 'above ', up_to: 'at most ' }[mark.type]}${value}`;
}

function leakWarnings({ leaks }: AcceptanceTrial): string[] {
  return leaks.map(
    ({ covariate, mark, marked, rest }) =>
      `The covariate ${quote(covariate)} looks as if it was filled in after the outcome, which leaks the answer: ${shareOf(marked)} of the ${counted(marked.offers, 'offer')} where it ${describeMark(mark)} were accepted, against ${shareOf(rest)} of the rest. Unless it was known before each offer, take it out of acceptance.covariates.`,
  );
}

function missingPayWarnings({ missingPay }: AcceptanceTrial): string[] {
  if (!missingPay) return [];
  const { marked, rest } = missingPay;
  return [
    `Missing pay goes with the outcome: ${shareOf(marked)} of the ${counted(marked.offers, 'offer')} without a salary were accepted, against ${shareOf(rest)} of the rest. They count toward the acceptance rate, but the effect of pay comes from the rest and may be off. Fill in their pay.`,
  ];
}

export function trapWarnings(trial: AcceptanceTrial): string[] {
  const { offers, dated, undated, sorted, drift, halfLife, forecasts } = trial;
  const weighing = Number.isFinite(halfLife)
    ? `Recent offers weigh more, with a half-life of ${counted(halfLife, 'offer')}, since that predicted better.`
    : `Weighing recent offers more did not predict better${dated ? " than the model's own trend" : ''}, so all weigh alike.`;
  return [
    ...leakWarnings(trial),
    ...missingPayWarnings(trial),
    drift &&
      `The acceptance rate drifts: by fifths of the offers, oldest first, it was ${drift.map(shareOf).join(', ')}. ${weighing}`,
    undated > 0 && `The backtest leaves out ${counted(undated, 'offer')} with no date.`,
    !dated &&
      forecasts.length > 0 &&
      'Most offers have no date, so the backtest takes them in the order of their files.',
    sorted &&
      'There is no backtest of acceptance, because the offers have no dates and are sorted by their outcome. Map decided_at under offers.columns.',
    offers > 0 &&
      !sorted &&
      forecasts.length <= 1 &&
      `There is no backtest of acceptance, which needs ${LEAST_CASES} offers that are not all of one day.`,
  ].filter((warning) => typeof warning === 'string');
}

/** With no offer at all, a recommendation already says that it rests on the prior. */
export function adviceWarnings(trial: AcceptanceTrial, rows: Result<'backtest'>[]): string[] {
  const row = rows.find(({ subject }) => subject === 'acceptance');
  if (!row)
    return trial.offers > 0
      ? ['No backtest has checked these odds: the past offers are too few, or have no order in time.']
      : [];
  if (trial.leaks.length > 0) return leakWarnings(trial);
  const doubt = `${row.verdict} So what these odds say of pay and of this job is unproven.`;
  return [...(row.beats_baseline ? [] : [doubt]), ...missingPayWarnings(trial)];
}
