import type { ComparisonWording } from '../../data-schemas/run-result.ts';
import type { Row, Tables } from '../../data-schemas/tables.ts';
import { counted, grouped, signed } from '../text/format.ts';
import { money, roughMoney } from '../text/money.ts';

// The advice against the usual offers, worded once for the report, the workbook and the terminal.

type Compared = Row<'advice_comparison'>;

export interface ComparisonSource {
  comparison: Compared;
  frontier: Row<'spend_frontier'>[];
  /** Null where there are no past offers. */
  delays: Row<'decline_delays'> | null;
  recommendations: Tables['recommendations'];
  currency: string | null;
}

type ComparisonOutcome = ComparisonWording['outcome'];

/** A count of declines. A small one has a second decimal. */
export function declinesText(count: number): string {
  const size = Math.abs(count);
  return size > 0 && size < 100 ? count.toFixed(size < 0.095 ? 2 : 1) : grouped(count, 0);
}

/** Totals are written in whole units, and their difference is that of what is written. */
const extraCost = (row: Compared): number => Math.round(row.cost) - Math.round(row.usual_cost);

/** A change in declines, which is none if it would be written as 0.00. */
const shownChange = (change: number): number => (Math.abs(change) < 0.005 ? 0 : change);

function outcomeOf({ comparison: row, delays }: ComparisonSource): ComparisonOutcome {
  if (!delays) return 'no_offers';
  if (row.roles_raised + row.roles_lowered === 0 && row.declines_change === 0) return 'unchanged';
  if (row.gain_low === null || row.gain_high === null) return 'unpriced';
  return row.gain_low > 0 ? 'gain' : row.gain_high < 0 ? 'loss' : 'unclear';
}

function verdictOf(outcome: ComparisonOutcome, { comparison: row, currency }: ComparisonSource): string {
  const subject = row.basis === 'plan' ? 'The plan within the budget' : 'The advice';
  const [gain, low, high] = [row.gain ?? 0, row.gain_low ?? 0, row.gain_high ?? 0];
  const rough = (value: number): string => roughMoney(value, currency);
  const withSign = (value: number): string => signed(value, rough);
  return {
    no_offers: 'There are no past offers, so the advice cannot be compared with what you usually do.',
    unchanged: `${subject} changes nothing: keep to your usual offers.`,
    unpriced: `${subject} differs from your usual offers, but nothing prices a decline, so neither can be called better.`,
    gain: `${subject} beats your usual offers by about ${rough(gain)} a year (${rough(low)} to ${rough(high)}).`,
    loss: `${subject} is worse than your usual offers by about ${rough(-gain)} a year (${rough(-high)} to ${rough(-low)}).`,
    unclear: `${subject} is not clearly better or worse than your usual offers: its gain of ${withSign(gain)} a year (${withSign(low)} to ${withSign(high)}) cannot be told from zero.`,
  }[outcome];
}

/** What stands beside a gain or loss that comes partly of moving pay between items whose worth is not measured. */
function assumedWorthsOf(outcome: ComparisonOutcome, { recommendations }: ComparisonSource): string {
  const isAssumed = recommendations.some(({ warning_codes }) => warning_codes.includes('mix_rests_on_prior'));
  return isAssumed && ['gain', 'loss', 'unclear'].includes(outcome)
    ? ' That rests partly on assumed worths of items.'
    : '';
}

function reasonOf(outcome: ComparisonOutcome, { comparison: row, currency }: ComparisonSource): string {
  if (outcome === 'no_offers')
    return 'Reference pay stands in for the usual offers: the survey’s median, or else the band’s middle.';
  if (outcome === 'unchanged') return 'No package differs from the usual one for its job.';
  const [extra, change] = [extraCost(row), shownChange(row.declines_change)];
  const moves = [
    row.roles_raised > 0 && `more for ${counted(row.roles_raised, 'role')}`,
    row.roles_lowered > 0 && `less for ${counted(row.roles_lowered, 'role')}`,
  ].filter(Boolean);
  const cost = extra === 0 ? 'the same' : `${money(Math.abs(extra), currency)} a year ${extra > 0 ? 'more' : 'less'}`;
  const declines =
    change === 0 ? 'about as many' : `${declinesText(Math.abs(change))} ${change > 0 ? 'more' : 'fewer'}`;
  return [
    moves.length > 0 && `It offers ${moves.join(' and ')}.`,
    `It costs ${cost}, and should meet ${declines} declines.`,
    outcome === 'gain' &&
      change > 0 &&
      (extra < 0 ? 'The pay saved outweighs them.' : 'Those that it avoids are in dearer jobs, and count for more.'),
    outcome === 'loss' &&
      (row.basis === 'plan'
        ? 'The budget cut some packages.'
        : 'Your goal, or a limit on pay such as a band, calls for these packages.'),
  ]
    .filter(Boolean)
    .join(' ');
}

function assumptionsOf(outcome: ComparisonOutcome, source: ComparisonSource): string {
  const { comparison: row, recommendations, currency } = source;
  const ranges = 'Brackets hold 95% ranges.';
  if (outcome === 'no_offers') return `The declines rest on an assumption alone. ${ranges}`;
  const effect = `The effect of pay on declines is partly assumed. ${ranges}`;
  if (outcome === 'unchanged' || row.decline_price === null) return effect;
  const { decline_price: price } = row;
  const references = recommendations
    .flatMap(({ kind, reference_pay }) => (kind === 'requisition' ? (reference_pay ?? []) : []))
    .sort((a, b) => a - b);
  const prices = new Set(
    [references[0], references[references.length - 1]].map((pay) => roughMoney(price * pay, currency)),
  );
  const ground =
    row.decline_price_source === 'goal'
      ? 'That price comes from your goal, and leaves out what pay does for quits and applicants.'
      : 'That price assumes that today’s level of pay is right. It is a rough estimate, and the range leaves out its error.';
  return `The ${outcome === 'loss' ? 'loss' : 'gain'} is not cash: it nets the change in pay against declines, each counted as ${[...prices].join(' to ')} of yearly pay${prices.size > 1 ? ', more in a dearer job' : ''}. ${ground} ${effect}`;
}

/** The first step up from today's level of spend, or else the last step that leads to it. */
function marginOf({ frontier, currency }: ComparisonSource): string | null {
  const priced = frontier.filter((row) => row.cost_per_decline_avoided !== null);
  const step = priced.find(({ spend }) => spend > 0) ?? priced.at(-1);
  if (!step) return null;
  const price = roughMoney(step.cost_per_decline_avoided ?? 0, currency);
  return step.spend > 0
    ? `Above today’s level of pay, each decline avoided would at first cost about ${price} a year.`
    : `Below today’s level of pay, each further decline would at first save about ${price} a year.`;
}

function delayOf({ delays }: ComparisonSource): string | null {
  if (!delays) return null;
  const { declines, followed, days_p25, days_p50, days_p75 } = delays;
  if (days_p50 === null) return 'Your records show too few offers after a decline to say how many days one costs.';
  const [low, high] = [days_p25, days_p75].map((days) => grouped(days ?? days_p50, 0));
  return `In your records, the next offer came a median of ${counted(Math.round(days_p50), 'day')} after a declined one (the middle half: ${low} to ${high}). That covers ${grouped(followed, 0)} of ${counted(declines, 'decline')}.`;
}

export function describeComparison(source: ComparisonSource): ComparisonWording {
  const { comparison: row, recommendations, currency } = source;
  const outcome = outcomeOf(source);
  const inMoney = (value: number): string => money(Math.round(value), currency);
  const ranged = (column: 'usual_declines' | 'expected_declines' | 'declines_change'): string => {
    const [mean, low, high] = [row[column], row[`${column}_low`], row[`${column}_high`]].map((count) =>
      column === 'declines_change' ? signed(shownChange(count), declinesText) : declinesText(count),
    );
    return low === high ? mean : `${mean} (${low} to ${high})`;
  };
  const markets = recommendations.length > row.roles ? ', without market files' : '';
  return {
    outcome,
    verdict: verdictOf(outcome, source) + assumedWorthsOf(outcome, source),
    reason: reasonOf(outcome, source),
    heads: [
      `To fill ${counted(row.openings, 'opening')}${markets}`,
      outcome === 'no_offers' ? 'Reference pay' : 'Usual offers',
      row.basis === 'plan' ? 'The plan' : 'The advice',
      'Difference',
    ],
    rows: [
      ['Cost a year', inMoney(row.usual_cost), inMoney(row.cost), signed(extraCost(row), inMoney)],
      ['Declines expected', ranged('usual_declines'), ranged('expected_declines'), ranged('declines_change')],
    ],
    assumptions: assumptionsOf(outcome, source),
    margin: outcome === 'no_offers' ? null : marginOf(source),
    delay: delayOf(source),
  };
}
