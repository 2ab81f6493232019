import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError, type Place } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import { readTable } from '../../formats/tables/table.ts';
import { describeWarning } from '../../warnings/describe.ts';
import { columnMapper } from '../logs/mapping.ts';
import { JOB_COLUMNS } from './columns.ts';
import { Money } from './money.ts';
import { paidFte, paidPer } from './pay-basis.ts';
import type { Job } from './records.ts';
import { type Reading, readRows } from './rows.ts';

/** A person in post. Nothing else about them is read. */
export interface Employee {
  job: Job;
  salary: number;
  place: Place;
}

/** A quoted cell with a digit in it, and the two readings of a doubtful number that may follow it. */
const QUOTED_FIGURE = /"(?:[^"\\]|\\.)*"( may be -?[\d.]+ or -?\d+)?/g;

/** What the table reader says of a cell, without the cell: it may hold one person's salary. */
const withoutFigures = (text: string): string =>
  text.replace(QUOTED_FIGURE, (quoted, readings) => {
    if (readings) return 'A number may be read in two ways';
    return /\d/.test(quoted) ? '"…"' : quoted;
  });

const BAD_SALARY = 'The salary is not a positive amount in one known currency. Give the yearly pay, such as 85000.';

async function readRoster(source: Source, settings: Settings): Promise<Reading<Employee>> {
  const column = columnMapper(settings.employees?.columns, 'employees.columns');
  const wanted = [
    column('salary', 'number', true),
    column('paid_fte', 'number'),
    ...[...JOB_COLUMNS, 'currency', 'paid_per'].map((name) => column(name, 'text')),
  ];
  const table = await readTable(source, wanted, settings.format);
  if (!JOB_COLUMNS.some((name) => table.text(name)))
    throw InputError.at(
      { file: table.file },
      'has no job_family, job_level or location. Map at least one under employees.columns in the settings.',
    );
  const money = new Money(
    settings,
    (_, row) => ((settings.employees?.factor ?? 1) * paidPer(row, settings)) / paidFte(row),
  );
  const reading = readRows<Employee>(table, (row) => {
    const salary = row.required('salary', money.positive(row, 'salary'));
    if (row.fault) row.fault.reason = BAD_SALARY;
    return { job: row.job(), salary, place: row.place };
  });
  return { ...reading, currencies: money.marks };
}

/** Reads one list of employees. No error, warning or rejected row repeats a salary. */
export async function readEmployees(source: Source, settings: Settings): Promise<Reading<Employee>> {
  const reading = await readRoster(source, settings).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...problem, message: withoutFigures(problem.message) })));
  });
  return {
    ...reading,
    rejected: reading.rejected.map((row) => ({ ...row, reason: withoutFigures(row.reason) })),
    warnings: reading.warnings.map(describeWarning).map(withoutFigures),
  };
}
