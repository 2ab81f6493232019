import { LEAST_GROUP, microaggregate } from '../../model/equity/microaggregation.ts';
import { warning } from '../../warnings/warning.ts';
import type { Employee } from './employees.ts';
import { groupByJob, JOB_PARTS } from './job.ts';
import type { Workforce } from './records.ts';
import { discount, type Reading } from './rows.ts';

/** Without ids, nothing shows who is in two files. Counted twice, three people would pass for six. */
function fromLastFile(people: Employee[], reading: Reading<Employee>): Employee[] {
  const kept = people.filter(
    ({ person, place }) => person !== undefined || place.file === people[people.length - 1].place.file,
  );
  discount(reading, 'repeated', people.length - kept.length);
  return kept;
}

/**
 * Sorts the employees into groups that do not overlap, and keeps only their blocks. The people of a family and level
 * who are too few in their location form one group without a location. The readings come in the order of their files.
 */
export function groupEmployees(reading: Reading<Employee>): Workforce {
  const parts = JOB_PARTS.filter((part) => reading.records.some(({ job }) => job[part] !== null));
  const latest = groupByJob(reading.records).map((people) => fromLastFile(people, reading));
  const repeated = reading.account.rows_unused.repeated ?? 0;
  if (repeated > 0) reading.warnings.push(warning('employees_repeated', { rows: repeated }));
  const placed = latest.map((people) => ({
    people,
    job: people.length >= LEAST_GROUP ? people[0].job : { ...people[0].job, location: null },
  }));
  const groups = groupByJob(placed).flatMap((ofJob) => {
    const people = ofJob.flatMap((one) => one.people);
    const blocks = microaggregate(people.map(({ salary }) => salary));
    if (blocks.length === 0) discount(reading, 'small_group', people.length);
    return blocks.length > 0 ? [{ job: ofJob[0].job, blocks }] : [];
  });
  return { parts, groups };
}
