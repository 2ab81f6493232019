import type { Problem } from '../../../data-schemas/problem.ts';
import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError, problemAt } from '../../errors.ts';
import { median } from '../../model/numerics/statistics.ts';
import { amount, counted, grouped } from '../../text/format.ts';
import { PERCENTILES } from './columns.ts';
import { describeJob } from './job.ts';
import { forgetOutlyingDates, forgetOutlyingItems, leaveOutOutlyingPay } from './outliers.ts';
import {
  type Figure,
  factorBetween,
  headerOf,
  likeJobsIn,
  middleOf,
  type PayRange,
  type PaySource,
  type PayTables,
  paySourcesOf,
  pointAt,
  roughFactor,
  type Voice,
  voicesByJob,
} from './pay-sources.ts';
import { isApart, isPossibleSalary, MOST_RATIO, possibleSalaries } from './pay-units.ts';
import { reject } from './rows.ts';
import { warnOfUnusualPay } from './unusual-pay.ts';

// A job's survey row, band, offers and employees each have one vote on what it pays. The odd one out is the bad row.

/** A survey's percentile is never this many times its median, nor so small a part of it. */
const MOST_SPREAD = 8;

/** The maximum over the minimum of a broad band. It is assumed where a table has too few bands to show its own. */
const BROAD_BAND = 2;

/** With fewer rows, their median may itself be the bad one. */
const LEAST_PEERS = 3;

/** In a tie, a figure loses if it is this far from like jobs in its own table, and its rival is not. */
const ODD_RATIO = 3;

const disagree = (a: PayRange, b: PayRange): boolean => factorBetween(a, b) > MOST_RATIO;

const remedyFor = ({ factor }: PaySource): string =>
  `Give yearly pay in whole units. If the whole table is hourly, monthly or in thousands, set its factor, such as ${factor}: 12. If its rows differ, map paid_per.`;

const lineOf = ({ place }: Figure): string => `line ${place.line} of ${place.file}`;

function describeGap(own: PayRange, other: PayRange, name: string): string {
  const factor = amount(roughFactor(factorBetween(own, other)));
  return `The pay is ${own.low > other.high ? 'above' : 'below'} ${name} by a factor of about ${factor}.`;
}

function describeVoice({ source, figures }: Voice): string {
  return source.personal && figures.length > 1
    ? `that of ${counted(figures.length, 'row')} from ${lineOf(figures[0])}`
    : `that on ${lineOf(figures[0])}`;
}

function rejectAbsurdPercentiles({ benchmarks }: PayTables, settings: Settings): void {
  benchmarks.records = benchmarks.records.filter((row) => {
    const factorOf = (name: (typeof PERCENTILES)[number]): number =>
      factorBetween(pointAt(row[name] ?? row.p50), pointAt(row.p50));
    const absurd = PERCENTILES.find((name) => factorOf(name) > MOST_SPREAD);
    if (!absurd) return true;
    const reason = `The cell differs from the row's median by a factor of about ${amount(roughFactor(factorOf(absurd)))}. Correct one of them.`;
    reject(benchmarks, { ...row.place, column: headerOf(settings.benchmarks, absurd) }, reason);
    return false;
  });
}

/** Sets aside a band that is far wider than the others. The bad end is the one further from the job's other pay. */
function rejectAbsurdEnds(bands: PaySource, sources: PaySource[], settings: Settings): void {
  const widths = bands.figures.map(({ low, high }) => high / low);
  const widest = MOST_RATIO * (widths.length < LEAST_PEERS ? BROAD_BAND : Math.max(1.5, median(widths)));
  const absurd = bands.figures.filter(({ low, high }) => high / low > widest);
  if (absurd.length === 0) return;
  const likeJobs = likeJobsIn(bands, [['level'], []]);
  const voicesBeside = new Map<Figure, Voice[]>();
  for (const { voices } of voicesByJob(sources))
    for (const { figures } of voices) if (!voicesBeside.has(figures[0])) voicesBeside.set(figures[0], voices);
  for (const band of absurd) {
    const other = voicesBeside.get(band)?.find(({ source }) => source !== bands) ?? likeJobs(band.job);
    const end = other && (middleOf(other) ** 2 > band.low * band.high ? 'min' : 'max');
    bands.reject(
      band,
      `The band is ${amount(band.low)} to ${amount(band.high)}, which is too wide for one job. Correct the mistyped end.`,
      end && headerOf(settings.bands, end),
    );
  }
}

const tie = (own: Figure, range: PayRange, rival: PayRange, name: string, source: PaySource): Problem =>
  problemAt(
    source.cellOf(own),
    `${describeGap(range, rival, name)} Nothing else tells which is right for ${describeJob(own.job)}. ${remedyFor(source)}`,
  );

/** Sets aside the rows that the other sources outvote. Returns the disagreements that nothing settles. */
function vote(sources: PaySource[]): Problem[] {
  const likeness = new Map(
    sources.map((one) => [one, likeJobsIn(one, [['family', 'level'], ['level'], ['family'], []])]),
  );
  const isOdd = (range: PayRange, { source, job }: Voice): boolean =>
    factorBetween(range, likeness.get(source)?.(job) ?? range) > ODD_RATIO;
  const ties: Problem[] = [];
  const jobs = voicesByJob(sources);
  // A survey row or a band that covers several jobs stands if any of them bears it out.
  const borneOut = new Set(
    jobs.flatMap(({ voices }) =>
      voices.filter((one) => voices.some((other) => other !== one && !disagree(one, other))),
    ),
  );
  for (const { voices } of jobs) {
    const votes = voices.map((one) => voices.filter((other) => !disagree(one, other)).length);
    const leaders = voices.filter((_, k) => votes[k] === Math.max(...votes));
    const isSplit = (some: Voice[]): boolean => some.some((a) => some.some((b) => disagree(a, b)));
    const standing = isSplit(leaders)
      ? leaders.filter((one) => !isOdd(one, one) || (!one.source.personal && borneOut.has(one)))
      : [];
    const winners = standing.length > 0 ? standing : leaders;
    if (isSplit(winners)) {
      const own = winners.findLast((a) => winners.some((b) => disagree(a, b))) ?? winners[0];
      const rival = winners.find((other) => disagree(own, other)) ?? winners[0];
      ties.push(tie(own.figures[0], own, rival, describeVoice(rival), own.source));
      continue;
    }
    for (const voice of voices) {
      const { source, figures } = voice;
      if (!source.personal && borneOut.has(voice)) continue;
      const others = winners.filter((one) => one !== voice);
      // People are judged one by one. Two of them span both their salaries, so they cannot judge a third party.
      const judges = others.filter((one) => !one.source.personal || !isApart(one.low, one.high));
      if (judges.length === 0 && figures.length >= LEAST_PEERS) judges.push(voice);
      for (const figure of figures)
        if (judges.length > 0 && judges.every((judge) => disagree(figure, judge)))
          source.reject(
            figure,
            `${describeGap(figure, judges[0], judges.map(describeVoice).join(' and '))} ${remedyFor(source)}`,
          );
      if (judges.length > 0 || figures.length !== 2 || !disagree(figures[0], figures[1])) continue;
      const [odd, even] = figures.toSorted((a, b) => Number(isOdd(b, voice)) - Number(isOdd(a, voice)));
      const name = `that on ${lineOf(even)}`;
      if (isOdd(odd, voice) === isOdd(even, voice)) ties.push(tie(odd, odd, even, name, source));
      else source.reject(odd, `${describeGap(odd, even, name)} ${remedyFor(source)}`);
    }
  }
  return ties;
}

function rejectAgainstOwnReference(offers: PaySource): void {
  for (const figure of offers.figures)
    if (figure.reference && isApart(figure.low, figure.reference))
      offers.reject(
        figure,
        `${describeGap(figure, pointAt(figure.reference), 'its reference_pay')} ${remedyFor(offers)}`,
      );
}

/** For each table, the first salary that nobody could be paid, with a count of the rest. */
function impossibleSalaries(sources: PaySource[], currency: string | null, settings: Settings): Problem[] {
  const bounds = possibleSalaries(currency, settings.possible_salary);
  return sources.flatMap((source) => {
    const found = source.figures.filter(
      ({ low, high }) => !isPossibleSalary(low, bounds) || !isPossibleSalary(high, bounds),
    );
    if (found.length === 0) return [];
    const [side, end] = found[0].low < bounds.min ? (['under', 'min'] as const) : (['over', 'max'] as const);
    const more = found.length > 1 ? ` The table has ${counted(found.length, 'such row')}.` : '';
    return problemAt(
      source.cellOf(found[0]),
      `The pay is ${side} ${grouped(bounds[end], 0)} a year, which is no salary in ${currency ?? 'any currency'}.${more} ${remedyFor(source)} If it is right, set possible_salary.${end} in the settings.`,
    );
  });
}

/** Sets aside the bad rows of the tables of pay, and leaves out their outliers. Throws where it cannot tell what is right. */
export function checkPay(tables: PayTables, currency: string | null, settings: Settings): void {
  rejectAbsurdPercentiles(tables, settings);
  const sources = paySourcesOf(tables, settings);
  const all = Object.values(sources);
  rejectAbsurdEnds(sources.bands, all, settings);
  rejectAgainstOwnReference(sources.offers);
  const ties = vote(all);
  const problems = [...impossibleSalaries(all, currency, settings), ...ties];
  if (problems.length > 0) throw new InputError(problems);
  for (const name of ['benchmarks', 'offers', 'employees'] as const)
    tables[name]?.warnings.push(...leaveOutOutlyingPay(sources[name], all, name === 'offers'));
  warnOfUnusualPay(tables, sources, currency, settings);
  for (const source of all) source.settle();
  forgetOutlyingItems(tables.offers, settings);
  forgetOutlyingDates(tables, settings);
}
