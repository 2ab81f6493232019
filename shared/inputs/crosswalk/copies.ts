import { LIMITS } from '../../../data-schemas/limits.ts';
import { InputError } from '../../errors.ts';
import { groupBy } from '../../model/collections/group-by.ts';
import { tidy } from '../../model/numerics/tidy.ts';
import { grouped } from '../../text/format.ts';
import { JOB_PARTS } from '../company/job.ts';
import type { Benchmark, Job, PayBand } from '../company/records.ts';
import { discount, type Reading } from '../company/rows.ts';
import { labelFinder } from './check.ts';
import { type CrosswalkRow, keyOf } from './rows.ts';

// A survey's row or a band may serve many of our jobs, so each of them gets a copy under its own labels.

/** A row with some of its amounts multiplied. */
export function scaled<T extends object>(row: T, amounts: readonly (keyof T)[], factor: number): T {
  if (factor === 1) return row;
  const changed = amounts.flatMap((name) => (typeof row[name] === 'number' ? [[name, tidy(row[name] * factor)]] : []));
  return { ...row, ...Object.fromEntries(changed) };
}

/**
 * The rows under our labels. A label that the crosswalk translates also keeps its own name if `isOurs`, as London does
 * when Leeds borrows its figure. `held` copies were made of other tables, and count towards the same limit.
 */
export function copiesUnderOurLabels<T extends { job: Job }>(
  rows: T[],
  crosswalk: CrosswalkRow[],
  isOurs: (key: string) => boolean,
  scale: (row: T, factor: number) => T,
  held = 0,
): T[] {
  const applying = crosswalk.length > 0 ? crosswalk.filter(labelFinder(rows)) : [];
  if (applying.length === 0) return rows;
  const byTheirs = groupBy(applying, ({ part, theirs }) => keyOf(part, theirs));
  const translated = new Set(applying.map(({ part, ours }) => keyOf(part, ours)));
  const namesOf = (part: keyof Job, label: string | null): { ours: string | null; factor: number }[] => {
    const key = keyOf(part, label);
    const given = byTheirs.get(key) ?? [];
    const stays = !translated.has(key) && (label === null || given.length === 0 || isOurs(key));
    return stays ? [{ ours: label, factor: 1 }, ...given] : given;
  };
  let count = 0;
  return rows.flatMap((row) => {
    const names = JOB_PARTS.map((part) => namesOf(part, row.job[part]));
    count += names.reduce((product, { length }) => product * length, 1);
    if (count > Math.max(rows.length, LIMITS.recordRows - held))
      throw InputError.at(
        { file: applying[0].place.file },
        `makes more than ${grouped(LIMITS.recordRows, 0)} rows of benchmarks and bands together. Keep those of your own jobs.`,
      );
    const [families, levels, locations] = names;
    return families.flatMap((family) =>
      levels.flatMap((level) =>
        locations.map((location) => ({
          ...scale(row, family.factor * level.factor * location.factor),
          job: { family: family.ours, level: level.ours, location: location.ours },
        })),
      ),
    );
  });
}

const lineKey = ({ file, line }: { file?: string | null; line?: number | null }): string => `${line} ${file}`;

/**
 * Returns a function to call after the copies were judged one by one. It counts each row of a file once, and sets all
 * its copies aside if one was.
 */
export function recountAfterVote(reading: Reading<Benchmark> | Reading<PayBand>): () => void {
  const lines = (): Set<string> => new Set(reading.records.map(({ place }) => lineKey(place)));
  const [account, known, before] = [structuredClone(reading.account), reading.rejected.length, lines().size];
  return () => {
    const rejected = new Map(reading.rejected.splice(known).map((row) => [lineKey(row), row]));
    for (const row of rejected.values()) reading.rejected.push(row);
    reading.records = reading.records.filter(({ place }) => !rejected.has(lineKey(place))) as typeof reading.records;
    reading.account = account;
    discount(reading, 'rejected', rejected.size);
    discount(reading, 'outlier', before - rejected.size - lines().size);
  };
}
