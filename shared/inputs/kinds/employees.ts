import { EMPLOYEE_COLUMNS } from '../company/columns.ts';
import { type Employee, readEmployees } from '../company/employees.ts';
import { mergeEmployees } from '../company/people.ts';
import type { Reading } from '../company/rows.ts';
import type { Placed } from '../detect/finding.ts';
import type { DetectionTools } from '../detect/tools.ts';
import { RECORDS } from '../limits.ts';
import type { InputKind, RecordTable } from './kind.ts';

function mapEmployees(staff: Placed, { HEADERS, mapByHeader, mapPay, MOST }: DetectionTools): void {
  // Namesakes are different people, so a name is no id.
  mapByHeader(staff, 'employee_id', HEADERS.employee, (column) => column.share((cell) => /\d/.test(cell)) >= MOST);
  mapPay(staff, 'salary', HEADERS.salary);
}

/** The people in post. Once merged, they are null if the folder holds no table. */
export const employees: InputKind<RecordTable<Employee>, Reading<Employee> | null> = {
  columns: { noun: 'column of a list of employees', names: () => EMPLOYEE_COLUMNS },
  marks: null,
  informsAcceptance: false,
  read: async (source, settings) => ({ file: source.name, reading: await readEmployees(source, settings) }),
  limits: ({ reading }) => [[RECORDS, reading.records.length]],
  merge: (tables, settings) => (tables.length > 0 ? mergeEmployees(tables, settings) : null),
  audits: (merged) => (merged ? [merged] : []),
  detect: (tools) => ({
    noun: 'employees',
    nameHint: tools.anywhere(
      'employees?|staff|roster|census|headcount|payroll|workers?|people|incumbents?|mitarbeiter\\w*',
    ),
    recognize: (signs) =>
      signs.listsEmployees && signs.salary && signs.hasJob && !signs.find(tools.HEADERS.requisition)
        ? 'It has a job and a salary for each person.'
        : undefined,
    mapColumns: (placed) => mapEmployees(placed, tools),
    required: { salary: 'the salary' },
    pay: ['salary'],
    job: { weight: 1, rank: 5 },
    sections: {
      employees: 'inputs/employees: the people in post.',
    },
  }),
};
