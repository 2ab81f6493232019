import { codesOf, splitCurrency } from '../../formats/tables/currency.ts';
import { mean } from '../../model/numerics/statistics.ts';
import { HOURLY_RATE } from '../company/columns.ts';
import { periodsInYear, shareOfFullTime } from '../company/pay-basis.ts';
import { isApart, lowYearlyPay } from '../company/pay-units.ts';
import { DETECTORS, PAID } from './detectors.ts';
import { columnOf, type Findings, guessed, type Placed, unusedColumns } from './finding.ts';
import { anywhere, HEADERS } from './headers.ts';
import { findColumn, isNumber, isOfferedPay, mapByHeader } from './matching.ts';
import { DOUBTFUL_YEARLY, LEAST_YEARLY } from './periods.ts';
import { type Column, middleOf, numberOf } from './profile.ts';

/** Each row's salary for a year, or NaN. */
function yearlySalaries(salaries: Column, periods?: Column): number[] {
  return salaries.cells.map(
    (cell, row) => (numberOf(cell) ?? Number.NaN) * (periodsInYear(periods?.cells[row] ?? '') ?? 1),
  );
}

/** Pay under this is unlikely to be a year's, in the currency that a table's first amounts show. */
function doubtfulPay(placed: Placed, salaries: Column): number {
  const [cell = ''] = (columnOf(placed, 'currency') ?? salaries).values();
  const { currency } = splitCurrency(cell);
  return Math.max(DOUBTFUL_YEARLY, currency ? lowYearlyPay(codesOf(currency)) : 0);
}

/** The column that says what each salary is for. A payroll export has another for how often it is paid out. */
function findPeriods(placed: Placed, salaries: Column): Column | undefined {
  const doubtful = doubtfulPay(placed, salaries);
  const candidates = unusedColumns(placed).filter((column) => givesPeriods(column, salaries, doubtful));
  const reaching = (least: number): Column | undefined =>
    candidates.find((column) => middleOf(yearlySalaries(salaries, column).filter((pay) => pay > 0)) >= least);
  return reaching(doubtful) ?? reaching(LEAST_YEARLY);
}

/** A column of periods may say what each salary is for, or only how often a yearly one is paid out. */
function givesPeriods(column: Column, salaries: Column, doubtful: number): boolean {
  if (column.type !== 'text' || column.share((cell) => periodsInYear(cell) !== undefined) < 1) return false;
  const yearly = yearlySalaries(salaries, column);
  const groups = column.values().flatMap((label) => {
    const pay = middleOf(yearly.filter((one, row) => one > 0 && column.cells[row] === label));
    return Number.isNaN(pay) ? [] : { pay, periods: periodsInYear(label) ?? 1 };
  });
  const spread = (pays: number[]): number => Math.max(...pays) / Math.min(...pays);
  // Hourly jobs may earn a small part of what the others do, and still be far nearer to them by the year.
  const agree =
    groups.every(({ pay }) => !isApart(pay, groups[0].pay)) ||
    spread(groups.map(({ pay }) => pay)) ** 2 < spread(groups.map(({ pay, periods }) => pay / periods));
  const shortest = groups.toSorted((a, b) => b.periods - a.periods)[0];
  if (!agree || !shortest || shortest.periods === 1) return false;
  return groups.some(({ periods }) => periods === 1) || shortest.pay / shortest.periods < doubtful;
}

/** Whether part-timers' salaries are nearer to their share of their job's full-time pay than to the whole of it. */
function isProRata(placed: Placed, salaries: Column, fte: Column): boolean {
  const parts = ['job_family', 'job_level', 'location'].flatMap((ours) => columnOf(placed, ours) ?? []);
  const rows = yearlySalaries(salaries, columnOf(placed, 'paid_per')).flatMap((salary, row) => {
    const share = shareOfFullTime(Number.parseFloat(fte.cells[row].replace(',', '.')));
    const job = parts.map(({ cells }) => cells[row]).join('\n');
    return salary > 0 && share > 0 ? { job, share, pay: Math.log(salary) } : [];
  });
  const [fullTime, partTime] = [rows.filter(({ share }) => share >= 1), rows.filter(({ share }) => share < 1)];
  const byJob = new Map<string, number[]>();
  for (const { job, pay } of fullTime) if (!byJob.get(job)?.push(pay)) byJob.set(job, [pay]);
  const usual = new Map([...byJob].map(([job, pays]) => [job, mean(pays)]));
  const overall = mean(fullTime.map(({ pay }) => pay));
  const shortfall = mean(partTime.map(({ job, pay }) => pay - (usual.get(job) ?? overall)));
  return shortfall < mean(partTime.map(({ share }) => Math.log(share))) / 2;
}

const HOURLY = { sure: [anywhere('hourly|per hour|stunden\\w+|horaire')], not: anywhere('overtime|ot') };

/** An hourly rate is read only where it stands in for a salary. */
function mapHourlyRate(placed: Placed, salaries: Column): void {
  const standsIn = (cell: string, row: number): boolean => cell !== '' && !numberOf(salaries.cells[row]);
  mapByHeader(placed, HOURLY_RATE, HOURLY, (column) => isOfferedPay(column) && column.cells.some(standsIn));
}

/** An export's salary may be what a part-timer is paid, or already its full-time equivalent. Only its values tell which. */
export function mapPayBasis(findings: Findings): void {
  for (const placed of findings.of(...PAID)) {
    const salaries = columnOf(placed, DETECTORS[placed.kind].pay[0]);
    if (!salaries) continue;
    if (placed.columns.has('salary')) mapHourlyRate(placed, salaries);
    const fte = placed.columns.has('salary') && findColumn(unusedColumns(placed), HEADERS.fte, isNumber);
    const periods = findPeriods(placed, salaries);
    if (periods)
      placed.columns.set(
        'paid_per',
        guessed(
          periods,
          'It makes the pay of each row yearly. Hours go by locations, else by hours_per_year, else 2080.',
        ),
      );
    if (fte && isProRata(placed, salaries, fte))
      placed.columns.set(
        'paid_fte',
        guessed(fte, "Part-timers' salaries seem to be pro rata, so pay is divided by it."),
      );
  }
}
