import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import { foldLabel } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import { nearest } from '../../text/suggest.ts';
import type { Warning } from '../../warnings/warning.ts';
import { distinctWarnings, warning } from '../../warnings/warning.ts';
import { bandOutranks, indexByJob } from '../company/job.ts';
import { foldedJobKey } from '../company/job-rows.ts';
import type { Benchmark, Company, Job } from '../company/records.ts';
import { concatReadings, discount, type Reading, type RowAudit } from '../company/rows.ts';
import { codeKey, type Occupation } from './occupation.ts';

/** An occupation under one of the names by which a job may know it. */
interface Named {
  job: Job;
  occupation: Occupation;
}

export interface PublishedWages extends RowAudit, Pick<Reading<Occupation>, 'currencies'> {
  named: Named[];
  /** The job family that each code stands for. */
  families: Map<string, string>;
}

/** A title belongs to the deepest occupation that has it. A group of the same title but other figures adds its code. */
function familiesOf(occupations: Occupation[]): Map<string, string> {
  const byCode = new Map(occupations.map((one) => [one.code, one]));
  const byTitle = new Map<string, Occupation>();
  for (const one of [...byCode.values()].sort((a, b) => a.depth - b.depth)) byTitle.set(foldLabel(one.title), one);
  return new Map(
    [...byCode].map(([code, one]) => {
      const owner = byTitle.get(foldLabel(one.title)) ?? one;
      return [
        code,
        owner === one || (owner.p50 === one.p50 && one.p50 !== null) ? owner.title : `${one.title} (${code})`,
      ];
    }),
  );
}

/** For each published name, the team's own names for it. `known` gives the published name of a title or a code. */
function ownNames(
  mapping: Map<string, string> | undefined,
  known: Map<string, string>,
  setting: string,
): Map<string, string[]> {
  const names = new Map<string, string[]>();
  for (const [own, given] of mapping ?? []) {
    const published = known.get(foldLabel(codeKey(given)));
    if (published === undefined) {
      const near = /\p{L}/u.test(given) ? nearest(given, new Set(known.values())) : undefined;
      throw InputError.at(
        {},
        `${quote(given)} is in no published wage table of inputs/benchmarks/. ${near ? `Did you mean ${quote(near)}? ` : ''}Correct ${setting}.${own} in the settings.`,
      );
    }
    names.set(published, [...(names.get(published) ?? []), own]);
  }
  return names;
}

/** Leaves one row for each occupation and area: the latest by its date, then the deepest, then that of the latest file. */
export function mergeWages(readings: Reading<Occupation>[], { benchmarks }: Settings): PublishedWages {
  const all = concatReadings(readings);
  const sorted = all.records.toSorted((a, b) => (a.asOf ?? 0) - (b.asOf ?? 0) || a.depth - b.depth);
  const families = familiesOf(sorted);
  const jobOf = ({ code, area }: Occupation): Job => ({
    family: families.get(code) ?? null,
    level: null,
    location: area?.[0] ?? null,
  });
  const kept = [...new Map(sorted.map((one) => [foldedJobKey(jobOf(one)), one])).values()];
  discount(all, 'repeated', sorted.length - kept.length);
  for (const { gap } of kept) if (gap) discount(all, gap.kind);

  const titles = new Map(
    [...families].flatMap(([code, family]) => [code, family].map((name) => [foldLabel(name), family] as const)),
  );
  const areas = new Map(kept.flatMap(({ area }) => area?.map((name) => [foldLabel(name), area[0]] as const) ?? []));
  const ownFamilies = ownNames(benchmarks?.occupations, titles, 'benchmarks.occupations');
  const ownAreas = ownNames(benchmarks?.areas, areas, 'benchmarks.areas');
  // A name that the settings give to one occupation no longer means another that bears it.
  const namesOf = (
    published: string | null,
    own: Map<string, string[]>,
    taken?: Map<string, string>,
  ): (string | null)[] =>
    published === null ? [null] : [...(taken?.has(published) ? [] : [published]), ...(own.get(published) ?? [])];
  const named = kept.flatMap((occupation) => {
    const { family, location } = jobOf(occupation);
    return namesOf(family, ownFamilies, benchmarks?.occupations).flatMap((one) =>
      namesOf(location, ownAreas, benchmarks?.areas).map((place) => ({
        job: { family: one, level: null, location: place },
        occupation,
      })),
    );
  });
  return { ...all, named, families };
}

/** Gives each job that is named by an occupation's code the occupation's title, so that the two are one job. */
export function nameOccupations(families: Map<string, string>, tables: { job: Job }[][]): void {
  for (const { job } of tables.flat()) job.family &&= families.get(codeKey(job.family)) ?? job.family;
}

/** Adds the published medians to a company's benchmarks. The team's own survey of a job comes first. */
export function addPublishedWages(company: Company, { named, families }: PublishedWages): void {
  if (named.length === 0) return;
  company.occupations = families;
  nameOccupations(families, [
    company.requisitions,
    company.offers,
    company.benchmarks,
    company.bands,
    company.pastPools,
  ]);
  const surveyed = new Set(company.benchmarks.map(({ job }) => foldedJobKey(job)));
  const isSurveyed = (job: Job): boolean =>
    [job, { ...job, location: null }].some((one) => surveyed.has(foldedJobKey(one)));
  const published = named.flatMap(({ job, occupation: { p10, p25, p50, p75, p90, asOf, place } }): Benchmark[] =>
    p50 === null || isSurveyed(job) ? [] : [{ job, p10, p25, p50, p75, p90, asOf, place }],
  );
  company.benchmarks = [...company.benchmarks, ...published];
}

/** Says which jobs rest on a published table, and which find no median there. */
export function wageWarnings(
  { requisitions, offers, benchmarks, bands }: Company,
  { named }: PublishedWages,
): Warning[] {
  if (named.length === 0) return [];
  const folded = ({ family, location }: Job): Job => ({
    family: family && foldLabel(family),
    level: null,
    location: location && foldLabel(location),
  });
  const findPublished = indexByJob(named.map(({ job, occupation }) => ({ job: folded(job), occupation })));
  const [findUsed, bandOf] = [indexByJob(benchmarks), indexByJob(bands)];
  const files = new Set(named.map(({ occupation }) => occupation.place.file));
  const gaps: Warning[] = [];
  const served = new Map<Occupation['place']['file'], Set<string>>();
  for (const { job } of [...requisitions, ...offers.filter(({ referencePay }) => referencePay === null)]) {
    const benchmark = findUsed(job);
    if (benchmark && bandOutranks(bandOf(job), benchmark)) continue;
    const used = benchmark?.place;
    if (used && !files.has(used.file)) continue;
    if (used) served.set(used.file, (served.get(used.file) ?? new Set()).add(foldedJobKey(job)));
    const published = findPublished(folded(job))?.occupation;
    if (!published?.gap) continue;
    const { gap, place, title, area } = published;
    const values = { occupation: title, area: area?.[0] ?? null, gap: gap.cause, nationalUsed: used !== undefined };
    gaps.push(warning('published_median_missing', values, place));
  }
  return [
    ...distinctWarnings(gaps),
    ...[...served].map(([file, jobs]) => warning('published_wages_used', { jobs: jobs.size }, { file })),
  ];
}
