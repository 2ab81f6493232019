import type { Settings } from '../../../data-schemas/settings.ts';
import type { Place } from '../../errors.ts';
import { groupBy } from '../../model/collections/group-by.ts';
import { oncePerJob } from '../../model/collections/per-job.ts';
import { median, robustDeviation } from '../../model/numerics/statistics.ts';
import { type Warning, warning } from '../../warnings/warning.ts';
import { dayOf } from './offer-days.ts';
import type { OfferRow } from './offers.ts';
import { payItemsOf } from './pay-items.ts';
import {
  type Figure,
  factorBetween,
  headerOf,
  likeJobsIn,
  middleOf,
  type PayRange,
  type PaySource,
  type PayTables,
  pointAt,
  roughFactor,
  voicesByJob,
} from './pay-sources.ts';
import { MOST_RATIO } from './pay-units.ts';
import type { OfferRecord } from './records.ts';
import { type Reading, rowAt } from './rows.ts';

// A cell that could be right, but is unlike all the others, is left out and named. It is no bad row, and fails no run.

/** Full-time pay for one job seldom differs from its usual by this factor. Pay for three days a week does. */
const FAR_RATIO = 1.5;

/** An outlier is also this many robust standard deviations out, so a table whose pay is widely spread keeps its tails. */
const FAR_DEVIATIONS = 5;

const limitOf = (factors: number[], least: number): number =>
  Math.max(least, Math.exp(FAR_DEVIATIONS * robustDeviation(factors.map(Math.log))) || 0);

/** Each kind of outlier in a table is named this often, and then counted. */
const MOST_NAMED = 5;

function nameOutliers(code: 'pay_outlier' | 'date_outlier', found: { place: Place; by: number }[]): Warning[] {
  return found.slice(0, MOST_NAMED).map(({ place, by }, k) => {
    const { file, line } = rowAt(place);
    const more = k === MOST_NAMED - 1 ? found.length - MOST_NAMED : 0;
    return warning(code, { line, column: String(place.column), by: roughFactor(by), more }, { file });
  });
}

/** A figure's factor from the nearest of all that bears on its pay, and from the usual. It takes two voices to judge it. */
interface Judged {
  figure: Figure;
  nearest: number;
  usual: number;
}

/** The median of a handful of values, which it sorts. A typed array for each would take longer than the sorting. */
function medianOfFew(values: number[]): number {
  for (let next = 1; next < values.length; next++) {
    const value = values[next];
    let at = next;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
  return (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2;
}

function judge(figure: Figure, witnesses: PayRange[], isEnough: boolean): Judged {
  const factors = witnesses.map((one) => factorBetween(figure, pointAt(middleOf(one))));
  const isWithin = witnesses.some((one) => factorBetween(figure, one) === 1);
  return { figure, nearest: isEnough && !isWithin ? Math.min(...factors) : 1, usual: medianOfFew(factors) };
}

function judgeFigures(source: PaySource, sources: PaySource[]): Judged[] {
  if (source.figures.length === 0) return [];
  const likeJobs = likeJobsIn(source, [['family', 'level']]);
  const judged: Judged[] = [];
  for (const { job, key, voices } of voicesByJob(sources)) {
    const own = voices.find((voice) => voice.source === source && voice.key === key);
    if (!own) continue;
    const others = voices.filter((voice) => voice !== own);
    // A row that covers several jobs can bear a figure out, but cannot speak against it.
    const exact = others.filter((voice) => voice.key === key).length;
    const like = [likeJobs(job) ?? []].flat();
    const isEnough =
      (own.figures.length > 2 || exact + like.length + own.figures.length > 2) && (source.personal || exact > 0);
    const beyond: PayRange[] = [...others, ...like];
    const withOwn = [own, ...beyond];
    for (const figure of own.figures) {
      const witnesses = own.figures.length > 2 ? withOwn : [...own.figures.filter((one) => one !== figure), ...beyond];
      if (witnesses.length > 0) judged.push(judge(figure, witnesses, isEnough));
    }
  }
  for (const figure of source.figures)
    if (figure.reference) judged.push(judge(figure, [pointAt(figure.reference)], true));
  return judged;
}

const byLine = (a: Judged, b: Judged): number => (a.figure.place.line ?? 0) - (b.figure.place.line ?? 0);

/** Leaves out the salaries that are far from all other pay for their jobs. `countFar` also warns of far ones that stay. */
export function leaveOutOutlyingPay(source: PaySource, sources: PaySource[], countFar: boolean): Warning[] {
  const judged = judgeFigures(source, sources);
  const limit = limitOf(
    judged.map(({ usual }) => usual),
    FAR_RATIO,
  );
  const outliers = judged.filter(({ nearest }) => nearest > limit).sort(byLine);
  for (const { figure } of outliers) source.leaveOut(figure);
  const far = countFar ? judged.filter(({ nearest }) => nearest > FAR_RATIO && nearest <= limit).sort(byLine) : [];
  return [
    ...nameOutliers(
      'pay_outlier',
      outliers.map(({ figure, usual }) => ({ place: source.cellOf(figure), by: usual })),
    ),
    ...far
      .slice(0, 1)
      .map(({ figure }) => warning('offers_far_from_usual_pay', { count: far.length, first: rowAt(figure.place) })),
  ];
}

/** Fewer values than this do not show what is usual. */
const LEAST_VALUES = 5;

/** An item's departure from the usual matters once it is worth this share of the salary in a year. */
const MATERIAL_SHARE = 0.15;

/** Makes unknown each bonus, grant or other cash that is far from its level's, as a share of the salary. */
export function forgetOutlyingItems(offers: Reading<OfferRow>, settings: Settings): void {
  const [salary, ...items] = payItemsOf(settings);
  const levelOf = oncePerJob(({ family, level }) => JSON.stringify([family, level]));
  const cash = items.filter((item) => item.cash);
  const levels = cash.length > 0 ? offers.records.map(({ offer }) => levelOf(offer.job)) : [];
  for (const { name } of cash) {
    const years = settings.pay?.get(name)?.years ?? 1;
    const shares = offers.records.map(
      ({ offer: { pay } }) => (pay.get(name) ?? 0) / (pay.get(salary.name) ?? Number.NaN),
    );
    const paid = [...shares.keys()].filter((k) => shares[k] > 0);
    const judged: { offer: OfferRecord; by: number; worth: number }[] = [];
    for (const alike of groupBy(paid, (k) => levels[k]).values()) {
      if (alike.length < LEAST_VALUES) continue;
      const usual = median(alike.map((k) => shares[k]));
      for (const k of alike) {
        const share = shares[k];
        judged.push({
          offer: offers.records[k].offer,
          by: Math.max(share / usual, usual / share),
          worth: Math.abs(share - usual) / years,
        });
      }
    }
    const limit = limitOf(
      judged.map(({ by }) => by),
      MOST_RATIO,
    );
    const outliers = judged.filter(({ by, worth }) => by > limit && worth > MATERIAL_SHARE);
    for (const { offer } of outliers) offer.pay.set(name, null);
    const column = headerOf(settings.offers, name);
    offers.warnings.push(
      ...nameOutliers(
        'pay_outlier',
        outliers.map(({ offer, by }) => ({ place: { ...offer.place, column }, by })),
      ),
    );
  }
}

/** Among dates that fall at random, a gap of this many times the mean one has a chance of 1 in 22,000. */
const LONGEST_GAP = 10;

/** At each end, one date, or this share of them, may be a stray. More are a season of hiring. */
const STRAY_SHARE = 0.01;

/** The least gap in years before a stray. A survey may mix editions that are a few years apart. */
const LEAST_YEARS = { offers: 0.75, benchmarks: 4 };

/** The few rows whose dates a long gap parts from all the rest, with their distance from them in years. */
function strayDates<T>(rows: T[], timeOf: (row: T) => number | null, leastYears: number): { row: T; by: number }[] {
  const dated = rows
    .map((row) => ({ row, years: (dayOf(timeOf(row)) ?? Number.NaN) / 365.25 }))
    .filter(({ years }) => !Number.isNaN(years))
    .sort((a, b) => a.years - b.years);
  if (dated.length < LEAST_VALUES) return [];
  const ends = Math.ceil(STRAY_SHARE * dated.length);
  let [first, last] = [ends, dated.length - 1 - ends];
  const gapAfter = (k: number): number => dated[k + 1].years - dated[k].years;
  const longest = Math.max(leastYears, (LONGEST_GAP * (dated[last].years - dated[first].years)) / (last - first));
  while (first > 0 && gapAfter(first - 1) <= longest) first--;
  while (last < dated.length - 1 && gapAfter(last) <= longest) last++;
  return [...dated.slice(0, first), ...dated.slice(last + 1)].map(({ row, years }) => ({
    row,
    by: Math.max(dated[first].years - years, years - dated[last].years),
  }));
}

/** Makes stray dates unknown, since the last offer's date ages every benchmark, and the first and last set the trend's span. */
export function forgetOutlyingDates({ offers, benchmarks }: PayTables, settings: Settings): void {
  const strayOffers = strayDates(offers.records, ({ offer }) => offer.time, LEAST_YEARS.offers);
  for (const { row } of strayOffers) row.offer.time = null;
  const strayRows = strayDates(benchmarks.records, ({ asOf }) => asOf, LEAST_YEARS.benchmarks);
  for (const { row } of strayRows) row.asOf = null;
  const [offered, asOf] = [headerOf(settings.offers, 'decided_at'), headerOf(settings.benchmarks, 'as_of')];
  offers.warnings.push(
    ...nameOutliers(
      'date_outlier',
      strayOffers.map(({ row, by }) => ({ place: { ...row.offer.place, column: offered }, by })),
    ),
  );
  benchmarks.warnings.push(
    ...nameOutliers(
      'date_outlier',
      strayRows.map(({ row, by }) => ({ place: { ...row.place, column: asOf }, by })),
    ),
  );
}
