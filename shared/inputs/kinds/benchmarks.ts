import { warning } from '../../warnings/warning.ts';
import { mergeBenchmarks, readBenchmarks } from '../company/benchmarks.ts';
import { BENCHMARK_COLUMNS, PERCENTILES } from '../company/columns.ts';
import { isApart } from '../company/pay-units.ts';
import type { Benchmark } from '../company/records.ts';
import type { Reading } from '../company/rows.ts';
import type { Findings, Placed } from '../detect/finding.ts';
import type { Test } from '../detect/matching.ts';
import type { DetectionTools } from '../detect/tools.ts';
import { RECORDS } from '../limits.ts';
import { mergeWages, type PublishedWages } from '../wages/benchmarks.ts';
import type { Occupation } from '../wages/occupation.ts';
import { readWageTable } from '../wages/wage-table.ts';
import type { InputKind } from './kind.ts';

/** A file is a salary survey, or else a wage table that a government publishes. */
export interface BenchmarkTable {
  file: string;
  survey?: Reading<Benchmark>;
  wages?: Reading<Occupation>;
}

/** Percentiles of base pay and of total pay must not be mixed. Base pay is what the bands and the search are in. */
function mapBenchmarks(survey: Placed, findings: Findings, tools: DetectionTools): void {
  const { anywhere, columnOf, guessed, HEADERS, isDate, isPay, mapByHeader, mapPay, MOST } = tools;
  const totalPay = anywhere('total|tcc|ttc|tdc|ote|gesamt\\w*');
  const isBase: Test = (column) => isPay(column) && !totalPay.test(column.words);
  const hasBase = mapPay(survey, 'p50', HEADERS.p50, isBase) !== undefined;
  const median = columnOf(survey, 'p50') ?? mapPay(survey, 'p50', HEADERS.p50);
  const isAlike: Test = (column) =>
    (hasBase ? isBase : isPay)(column) && !(median && isApart(column.median, median.median));
  for (const name of PERCENTILES) if (name !== 'p50') mapPay(survey, name, HEADERS[name], isAlike);
  const pay = median ? undefined : mapPay(survey, 'p50', HEADERS.salary);
  if (pay) survey.columns.set('p50', guessed(pay, 'The table does not call it a median.'));
  if (median && !hasBase)
    survey.columns.set('p50', guessed(median, 'It is total pay, since the table has no base pay.'));
  if (median && /\b(mean|average|avg)\b/.test(median.words))
    findings.warn(survey, warning('mean_taken_for_median', { header: median.header }));
  const isYear: Test = (column) => column.share((cell) => /^20\d\d$/.test(cell)) >= MOST;
  mapByHeader(survey, 'as_of', HEADERS.asOf, (column) => isDate(column) || isYear(column));
}

/** What the market pays for each job. */
export const benchmarks: InputKind<BenchmarkTable, { surveys: Reading<Benchmark>; wages: PublishedWages }> = {
  columns: { noun: 'column of a benchmark', names: () => BENCHMARK_COLUMNS },
  marks: { rank: 4, columns: (headersOf) => [headersOf('p50')] },
  informsAcceptance: true,
  async read(source, settings) {
    const wages = await readWageTable(source, settings);
    return { file: source.name, ...(wages ? { wages } : { survey: await readBenchmarks(source, settings) }) };
  },
  limits: ({ survey, wages }) => [[RECORDS, (survey ?? wages)?.records.length]],
  merge: (tables, settings) => ({
    surveys: mergeBenchmarks(new Map(tables.flatMap(({ file, survey }) => (survey ? [[file, survey]] : []))), settings),
    wages: mergeWages(
      tables.flatMap(({ wages }) => wages ?? []),
      settings,
    ),
  }),
  audits: ({ surveys, wages }) => [surveys, wages],
  detect: (tools) => ({
    noun: 'a survey',
    nameHint: tools.anywhere('surveys?|benchmarks?|market\\w*|markt\\w*|enquete'),
    recognize: null,
    mapColumns: (placed, findings) => mapBenchmarks(placed, findings, tools),
    required: { p50: 'the median' },
    pay: ['p50'],
    job: { weight: 3, rank: 2 },
    sections: {
      benchmarks: 'inputs/benchmarks: the salary survey.',
    },
  }),
};
