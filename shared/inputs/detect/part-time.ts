import { shareOfFullTime } from '../company/money.ts';
import { columnOf, type Findings, guessed, type Placed, unusedColumns } from './finding.ts';
import { HEADERS } from './headers.ts';
import { findColumn, isNumber } from './matching.ts';
import { type Column, mean, numberOf } from './profile.ts';

/** Whether part-timers' salaries are nearer to their share of their job's full-time pay than to the whole of it. */
function isProRata(placed: Placed, salaries: Column, fte: Column): boolean {
  const parts = ['job_family', 'job_level', 'location'].flatMap((ours) => columnOf(placed, ours) ?? []);
  const rows = salaries.cells.flatMap((cell, row) => {
    const [salary, share] = [numberOf(cell) ?? 0, shareOfFullTime(Number.parseFloat(fte.cells[row].replace(',', '.')))];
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

/** An export's salary may be what a part-timer is paid, or already its full-time equivalent. Only its values tell which. */
export function mapPartTime(findings: Findings): void {
  for (const placed of findings.of('offers', 'employees')) {
    const [salaries, fte] = [columnOf(placed, 'salary'), findColumn(unusedColumns(placed), HEADERS.fte, isNumber)];
    if (salaries && fte && isProRata(placed, salaries, fte))
      placed.columns.set(
        'paid_fte',
        guessed(fte, "Part-timers' salaries seem to be pro rata, so pay is divided by it."),
      );
  }
}
