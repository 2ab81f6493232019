import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError, type Place } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import { readTable } from '../../formats/tables/table.ts';
import { RECORDS, recordsWithin } from '../limits.ts';
import { columnMapper } from '../logs/mapping.ts';
import { HOURLY_RATE, JOB_COLUMNS } from './columns.ts';
import { Money } from './money.ts';
import { hoursPerYear, paidFte, paidPer, payColumnOf } from './pay-basis.ts';
import type { Job } from './records.ts';
import { type Reading, readRows } from './rows.ts';

/** A person in post. Nothing else about them is read. */
export interface Employee {
  job: Job;
  salary: number;
  /** The hash of their id, by which they count once. No result holds it. */
  person?: number;
  place: Place;
}

/** Reads one list of employees. No error, warning or rejected row repeats a salary. */
export async function readEmployees(source: Source, settings: Settings): Promise<Reading<Employee>> {
  const column = columnMapper(settings.employees?.columns, 'employees.columns');
  const wanted = [
    { ...column('salary', 'number', true), confidential: true },
    ...[HOURLY_RATE, 'paid_fte'].map((name) => column(name, 'number')),
    column('employee_id', 'key'),
    ...[...JOB_COLUMNS, 'currency', 'paid_per'].map((name) => column(name, 'text')),
  ];
  const table = await readTable(source, wanted, settings.format, recordsWithin(RECORDS));
  if (!JOB_COLUMNS.some((name) => table.text(name)))
    throw InputError.at(
      { file: table.file },
      'has no job_family, job_level or location. Map at least one under employees.columns in the settings.',
    );
  const money = new Money(settings, (name, row) =>
    name === HOURLY_RATE
      ? hoursPerYear(settings)
      : ((settings.employees?.factor ?? 1) * paidPer(row, settings)) / paidFte(row),
  );
  const reading = readRows<Employee>(table, (row) => {
    const salary = row.required('salary', money.positive(row, payColumnOf(row, 'salary'), 'salary'));
    const person = row.number('employee_id');
    return { job: row.job(), salary, ...(person !== null && { person }), place: row.place };
  });
  return { ...reading, currencies: money.marks };
}
