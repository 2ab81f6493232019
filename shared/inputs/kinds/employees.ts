import { EMPLOYEE_COLUMNS } from '../company/columns.ts';
import { type Employee, readEmployees } from '../company/employees.ts';
import { concatReadings, type Reading } from '../company/rows.ts';
import type { InputKind, RecordTable } from './kind.ts';
import { RECORDS } from './limits.ts';

/** The people in post. Once merged, they are null if the folder holds no table. */
export const employees: InputKind<RecordTable<Employee>, Reading<Employee> | null> = {
  columns: { noun: 'column of a list of employees', names: () => EMPLOYEE_COLUMNS },
  marks: null,
  informsAcceptance: false,
  read: async (source, settings) => ({ file: source.name, reading: await readEmployees(source, settings) }),
  limits: ({ reading }) => [[RECORDS, reading.records.length]],
  merge: (tables) => (tables.length > 0 ? concatReadings(tables.map(({ reading }) => reading)) : null),
  audits: (merged) => (merged ? [merged] : []),
  detect: ({ anywhere, HEADERS, mapPay }) => ({
    noun: 'employees',
    nameHint: anywhere('employees?|staff|roster|census|headcount|payroll|workers?|people|incumbents?|mitarbeiter\\w*'),
    recognize: (signs) =>
      signs.listsEmployees && signs.salary && signs.hasJob && !signs.find(HEADERS.requisition)
        ? 'It has a job and a salary for each person.'
        : undefined,
    mapColumns: (placed) => mapPay(placed, 'salary', HEADERS.salary),
    required: { salary: 'the salary' },
    pay: ['salary'],
    job: { weight: 1, rank: 5 },
    sections: {
      employees: 'inputs/employees: the people in post.',
    },
  }),
};
