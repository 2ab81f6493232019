import type { Settings } from '../../../data-schemas/settings.ts';
import type { Source } from '../../formats/source.ts';
import { readTable } from '../../formats/tables/table.ts';
import { warning } from '../../warnings/warning.ts';
import { RECORDS, recordsWithin } from '../limits.ts';
import { columnMapper } from '../logs/mapping.ts';
import { checkSurveyWeights } from './blend.ts';
import { JOB_COLUMNS, PERCENTILES } from './columns.ts';
import { oneRowForEachJob } from './job-rows.ts';
import { withWritten, written } from './money.ts';
import { paidPer } from './pay-basis.ts';
import type { Benchmark } from './records.ts';
import { concatReadings, dateReader, type Reading, readRows, Unused } from './rows.ts';
import { MoneyAsWritten } from './written-in.ts';

/** The marks with which surveys withhold a figure, or say only that it is beyond some bound. */
const WITHHELD = /^([*#x.]+$|[<>≤≥]|insufficient|suppressed|no data$|n\.?[ad]\.?$)/i;

/** Reads one salary survey. A job may still have several rows. */
export async function readBenchmarks(source: Source, settings: Settings): Promise<Reading<Benchmark>> {
  const column = columnMapper(settings.benchmarks?.columns, 'benchmarks.columns');
  const wanted = [
    ...withWritten(column('p50', 'number', true)),
    ...PERCENTILES.filter((name) => name !== 'p50').flatMap((name) => withWritten(column(name, 'number'))),
    ...[...JOB_COLUMNS, 'as_of', 'currency', 'paid_per'].map((name) => column(name, 'text')),
  ];
  const table = await readTable(source, wanted, settings.format, recordsWithin(RECORDS));
  const money = new MoneyAsWritten(settings, (_, row) => (settings.benchmarks?.factor ?? 1) * paidPer(row, settings));
  const dateOf = dateReader(table, 'as_of', settings.format);
  const withoutMedian: number[] = [];
  const reading = readRows<Benchmark>(table, (row) => {
    const figures = PERCENTILES.map((name) =>
      WITHHELD.test(row.text(written(name))) ? null : money.positive(row, name, 'p50'),
    );
    const [p10, p25, p50, p75, p90] = figures;
    if (p50 === null) {
      if (!row.fault) withoutMedian.push(row.table.lines[row.index]);
      return new Unused('no_median');
    }
    for (const [k, figure] of figures.entries()) {
      const above = figures.findIndex((lower, j) => j < k && figure !== null && lower !== null && lower > figure);
      if (above >= 0)
        row.refuse(PERCENTILES[k], `The cell is below the row's ${PERCENTILES[above]}. Correct one of them.`);
    }
    const writtenIn = money.writtenIn(row, 'p50', settings, settings.benchmarks?.factor);
    return { job: row.job(), p10, p25, p50, p75, p90, writtenIn, asOf: dateOf(row), place: row.place };
  });
  if (withoutMedian.length > 0)
    reading.warnings.push(
      warning(
        'benchmarks_without_median',
        { rows: withoutMedian.length, line: withoutMedian[0] },
        { file: table.file },
      ),
    );
  return { ...reading, currencies: money.marks };
}

/** Leaves one row for each job, or with `benchmarks.weights` one from each survey, to be blended once they are checked. */
export function mergeBenchmarks(surveys: Map<string, Reading<Benchmark>>, settings: Settings): Reading<Benchmark> {
  const merge = (readings: Reading<Benchmark>[]): Reading<Benchmark> =>
    oneRowForEachJob(readings, (row) => PERCENTILES.map((name) => row[name]));
  const weights = settings.benchmarks?.weights;
  if (!weights) return merge([...surveys.values()]);
  checkSurveyWeights([...surveys.keys()], weights);
  return concatReadings([...surveys.values()].map((one) => merge([one])));
}
