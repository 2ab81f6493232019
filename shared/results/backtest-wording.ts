import type { Result } from '../../data-schemas/tables.ts';
import { LEAST_CASES } from '../model/backtest/periods.ts';
import type { Forecast, Score } from '../model/backtest/scoring.ts';
import type { Leak, Mark, Rate, Split } from '../model/backtest/traps.ts';
import { counted, figure } from '../text/format.ts';
import { quote } from '../text/quote.ts';
import type { Warning } from '../warnings/warning.ts';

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
  /** The covariates, and the optional items of pay, that seem to have been recorded after the outcome. */
  leaks: (Leak & { name: string; source: 'covariate' | 'item' })[];
  /** The undated offers beside the rest, where having a date tells the outcome. */
  tellingDates?: Split;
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
  const leak = leaks.find(({ glaring }) => glaring);
  if (leak)
    return `The backtest cannot show that the model beats the base rate, because ${quote(leak.name)} seems to give the outcome away.`;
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

function describeLeak({ name, source, mark, marked, rest, glaring }: AcceptanceTrial['leaks'][number]): string {
  const rates = (which: string): string =>
    `${shareOf(marked)} of the ${counted(marked.offers, 'offer')} ${which} were accepted, against ${shareOf(rest)} of the rest`;
  if (source === 'item')
    return `Missing pay goes with the outcome: ${rates(`${mark.type === 'blank' ? 'without' : 'with'} ${quote(name)}`)}. An empty cell counts as none, so if it was not always recorded, the effect of pay is off. Fill it in, or take it out of pay.`;
  const doubt = glaring
    ? 'looks as if it was filled in after the outcome, which leaks the answer'
    : 'may have been filled in after the outcome, which would leak the answer and flatter the backtest';
  return `The covariate ${quote(name)} ${doubt}: ${rates(`where it ${describeMark(mark)}`)}. Unless it was known before each offer, take it out of acceptance.covariates.`;
}

function orderWarning({
  offers,
  dated,
  undated,
  sorted,
  tellingDates,
  forecasts,
}: AcceptanceTrial): string | undefined {
  if (tellingDates) {
    const { marked, rest } = tellingDates;
    const backtest = sorted ? 'there is no backtest' : 'the backtest takes the offers in the order of their files';
    return `Missing dates go with the outcome: ${shareOf(marked)} of the ${counted(marked.offers, 'offer')} without a date were accepted, against ${shareOf(rest)} of the rest. So the model sees no drift in them, and ${backtest}. Map decided_at, under offers.columns, to a date that every offer has.`;
  }
  if (sorted)
    return 'There is no backtest of acceptance, because the offers have no dates and are sorted by their outcome. Map decided_at under offers.columns.';
  if (offers > 0 && forecasts.length <= 1)
    return `There is no backtest of acceptance, which needs ${LEAST_CASES} offers that are not all of one day.${undated > 0 ? ` It leaves out ${counted(undated, 'offer')} with no date.` : ''}`;
  if (undated > 0) return `The backtest leaves out ${counted(undated, 'offer')} with no date.`;
  return offers > 0 && !dated
    ? 'Most offers have no date, so the backtest takes them in the order of their files.'
    : undefined;
}

function missingPayWarnings({ missingPay }: AcceptanceTrial): Warning[] {
  if (!missingPay) return [];
  const { marked, rest } = missingPay;
  return [
    `Missing pay goes with the outcome: ${shareOf(marked)} of the ${counted(marked.offers, 'offer')} without a salary were accepted, against ${shareOf(rest)} of the rest. They count toward the acceptance rate, but the effect of pay comes from the rest and may be off. Fill in their pay.`,
  ];
}

export function trapWarnings(trial: AcceptanceTrial): Warning[] {
  const { dated, drift, halfLife } = trial;
  const weighing = Number.isFinite(halfLife)
    ? `Recent offers weigh more, with a half-life of ${counted(halfLife, 'offer')}, since that predicted better.`
    : `Weighing recent offers more did not predict better${dated ? " than the model's own trend" : ''}, so all weigh alike.`;
  return [
    ...trial.leaks.map(describeLeak),
    ...missingPayWarnings(trial),
    drift &&
      `The acceptance rate drifts: by fifths of the offers, oldest first, it was ${drift.map(shareOf).join(', ')}. ${weighing}`,
    orderWarning(trial),
  ].filter((warning) => typeof warning === 'string');
}

/** With no offer at all, a recommendation already says that it rests on the prior. */
export function adviceWarnings(trial: AcceptanceTrial, rows: Result<'backtest'>[]): Warning[] {
  const row = rows.find(({ subject }) => subject === 'acceptance');
  if (!row)
    return trial.offers > 0
      ? ['No backtest has checked these odds: the past offers are too few, or have no order in time.']
      : [];
  const leaks = trial.leaks.map(describeLeak);
  if (trial.leaks.some(({ glaring }) => glaring)) return leaks;
  const doubt = `${row.verdict} So what these odds say of pay and of this job is unproven.`;
  return [...(row.beats_baseline ? [] : [doubt]), ...leaks, ...missingPayWarnings(trial)];
}
