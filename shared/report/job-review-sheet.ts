import type { Row } from '../../data-schemas/tables.ts';
import type { UnitColumns } from '../results/local-columns.ts';
import { bandName, findingsOf } from './job-review.ts';
import type { Cell, Column } from './xlsx.ts';

/** Writes pay in the unit of a row's job. */
export type Pay = (row: UnitColumns, value: number | null) => Cell;

/** The workbook's ways of writing a cell. */
type Formats = Record<'money' | 'count' | 'share' | 'chance', (value: number | null) => Cell> & {
  text: (value: string | null) => Cell;
  pay: Pay;
};

const rounded = (value: number | null): number | null => value && Math.round(value);

/** The columns of the sheet of jobs. A band's people and cost stand in one row only, so the columns can be summed. */
export function jobReviewColumns({ text, money, pay, count, share, chance }: Formats): Column<Row<'job_review'>>[] {
  return [
    ['Job family', 24, (row) => text(row.job_family)],
    ['Level', 10, (row) => text(row.job_level)],
    ['Location', 16, (row) => text(row.location)],
    ['Findings', 36, (row) => text([...findingsOf(row), ...(row.pay_withheld ? ['pay withheld'] : [])].join(', '))],
    ['Past offers', 9, (row) => count(row.offers)],
    ['Openings', 10, (row) => count(row.openings)],
    ['Usual salary', 19, (row) => pay(row, row.usual_salary)],
    ['Usual chance', 9, (row) => chance(row.usual_accept_probability)],
    ['Advised salary', 19, (row) => pay(row, row.salary)],
    ['Advised chance', 9, (row) => chance(row.accept_probability)],
    ['95% range, from', 11, (row) => chance(row.accept_probability_low)],
    ['95% range, to', 11, (row) => chance(row.accept_probability_high)],
    ['Salary if not held back', 19, (row) => pay(row, row.wanted_salary)],
    ['Market median', 19, (row) => pay(row, rounded(row.market_median))],
    ['Band', 30, (row) => text(row.band_min === null ? null : bandName(row))],
    ['Band, from', 19, (row) => pay(row, row.band_min)],
    ['Band, to', 19, (row) => pay(row, row.band_max)],
    ['Its middle, of market', 11, (row) => share(row.band_market_ratio)],
    ['Mended, from', 19, (row) => pay(row, row.mended_min)],
    ['Mended, to', 19, (row) => pay(row, row.mended_max)],
    ['People in post, once a band', 14, (row) => count(row.mend_employees)],
    ['Cost to lift them, once a band', 16, (row) => money(row.mend_cost)],
  ];
}
