import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError, problemAt } from '../../errors.ts';
import { groupBy } from '../../model/collections/group-by.ts';
import { tidy } from '../../model/numerics/tidy.ts';
import { quote } from '../../text/quote.ts';
import { suggest } from '../../text/suggest.ts';
import { PERCENTILES } from './columns.ts';
import { describeJob, jobKey } from './job.ts';
import { MS_IN_YEAR } from './offer-days.ts';
import { isApart } from './pay-units.ts';
import type { Benchmark } from './records.ts';
import { rowAt } from './rows.ts';

/** A survey's name under `benchmarks.weights`. */
const nameOf = (file: string): string => file.replace(/^inputs\/benchmarks\//, '');

/** Throws unless the weights name each of the surveys' files, and no other. */
export function checkSurveyWeights(files: string[], weights: Map<string, number>): void {
  const names = files.map(nameOf);
  const unknown = [...weights.keys()].filter((name) => !names.includes(name));
  const problems = unknown.map((name) =>
    problemAt({}, `benchmarks.weights names ${quote(name)}, which is no survey. ${suggest(name, names)}`),
  );
  for (const file of unknown.length > 0 ? [] : files.filter((one) => !weights.has(nameOf(one))))
    problems.push(problemAt({ file }, 'has no weight. Give it one under benchmarks.weights, or remove the file.'));
  if (problems.length > 0) throw new InputError(problems);
}

function blend(rows: Benchmark[], weightOf: (row: Benchmark) => number, wageGrowth: number): Benchmark {
  const [first] = rows.toSorted((a, b) => weightOf(b) - weightOf(a));
  const odd = rows.find(({ p50 }) => isApart(p50, first.p50));
  if (odd)
    throw InputError.at(
      odd.place,
      `The median of ${describeJob(odd.job)} is too far from that on line ${first.place.line} of ${first.place.file} to be blended with it. Correct one of them, or map paid_per.`,
    );
  const dates = rows.flatMap((row) => row.asOf ?? []);
  const asOf = dates.length > 0 ? Math.max(...dates) : null;
  const mean = (some: Benchmark[], value: (row: Benchmark) => number): number =>
    some.reduce((sum, row) => sum + weightOf(row) * value(row), 0) / some.reduce((sum, row) => sum + weightOf(row), 0);
  const aged = (row: Benchmark): number =>
    row.p50 * (1 + wageGrowth) ** (asOf === null || row.asOf === null ? 0 : (asOf - row.asOf) / MS_IN_YEAR);
  const blended = { ...first, asOf, p50: tidy(mean(rows, aged)) };
  for (const name of PERCENTILES) {
    // A survey that lacks a percentile still sets its level, through the median.
    const giving = rows.filter((row) => row[name] !== null);
    const ratio = mean(giving, (row) => (aged(row) * (row[name] ?? 0)) / row.p50) / mean(giving, aged);
    if (giving.length > 0) blended[name] = tidy(blended.p50 * ratio);
  }
  return blended;
}

/** Makes the rows that several surveys have for one job into their weighted mean, as of the latest of their dates. */
export function blendSurveys(rows: Benchmark[], { benchmarks, wage_growth }: Settings): Benchmark[] {
  const weights = benchmarks?.weights;
  if (!weights) return rows;
  const weightOf = ({ place }: Benchmark): number => weights.get(nameOf(rowAt(place).file)) ?? 0;
  return [...groupBy(rows, ({ job }) => jobKey(job)).values()].map((same) =>
    same.length > 1 ? blend(same, weightOf, wage_growth ?? 0) : same[0],
  );
}
