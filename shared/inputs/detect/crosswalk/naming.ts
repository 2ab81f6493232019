import { withoutPoint } from '../../../formats/tables/ids.ts';
import { foldLabel } from '../../../text/labels.ts';
import { periodsInYear } from '../../company/pay-basis.ts';
import { columnOf, type Placed } from '../finding.ts';
import { multipleOf, periodOf } from '../periods.ts';
import { numberOf } from '../profile.ts';

/** Levels come last, since pay is compared within a family and a place. */
export const PARTS = ['job_family', 'location', 'job_level'] as const;
export type Part = (typeof PARTS)[number];

/** Labels with one key are one label to a run, and need no row. */
export const keyOf = (label: string): string => foldLabel(withoutPoint(label));

/** The labels that some tables have for one part of a job, each in its first spelling, by key. */
export function namesIn(tables: Placed[], part: Part): Map<string, string> {
  const names = new Map<string, string>();
  for (const placed of tables)
    for (const label of columnOf(placed, part)?.counts.keys() ?? [])
      if (!names.has(keyOf(label))) names.set(keyOf(label), label);
  return names;
}

/** One row of a table, with the key of each label. What the row lacks is empty, or NaN. */
export interface JobRow extends Record<Part, string> {
  currency: string;
  /** Roughly, for a year. */
  pay: number;
}

function payIn(placed: Placed, ours: string, row: number): number {
  const column = columnOf(placed, ours);
  if (!column) return Number.NaN;
  const periods = periodsInYear(columnOf(placed, 'paid_per')?.cells[row] ?? '') ?? periodOf(column)?.inYear ?? 1;
  return (numberOf(column.cells[row]) ?? Number.NaN) * periods * (multipleOf(column)?.size ?? 1);
}

function readJobRows(placed: Placed): JobRow[] {
  return Array.from({ length: placed.table.rows }, (_, row) => {
    const key = (ours: string): string => keyOf(columnOf(placed, ours)?.cells[row] ?? '');
    const pay = (ours: string): number => payIn(placed, ours, row);
    return {
      job_family: key('job_family'),
      job_level: key('job_level'),
      location: key('location'),
      currency: key('currency'),
      pay: pay('salary') || pay('p50') || (pay('min') + pay('max')) / 2,
    };
  });
}

/** The rows of those tables that hold pay. */
export const jobRowsOf = (tables: Placed[]): JobRow[] =>
  tables.filter(({ columns }) => ['salary', 'p50', 'min'].some((ours) => columns.has(ours))).flatMap(readJobRows);

/** What one kind of evidence says of one of our labels, in keys of theirs. */
export interface Lead {
  /** Absent if the evidence does not single one out. */
  choice?: string;
  /** The likeliest first. */
  near: string[];
}
