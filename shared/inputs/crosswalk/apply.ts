import type { Settings } from '../../../data-schemas/settings.ts';
import { groupBy } from '../../model/collections/group-by.ts';
import { PERCENTILES } from '../company/columns.ts';
import { JOB_PARTS } from '../company/job.ts';
import type { Job, Synonym } from '../company/records.ts';
import type { MergedTables } from '../kinds/registry.ts';
import type { LabelList } from '../logs/choice-log.ts';
import { checkCrosswalk, type LabelledTables } from './check.ts';
import { copiesUnderOurLabels, scaled } from './copies.ts';
import { renameJobs, sharedLabels, translator } from './rename.ts';
import { type CrosswalkRow, type CrosswalkTable, keyOf } from './rows.ts';

export interface AppliedCrosswalk {
  /** The rows that apply to some table. */
  rows: CrosswalkRow[];
  /** The surveys' rows and the bands, under their own labels. */
  theirs: Record<'benchmarks' | 'bands', { job: Job }[]>;
  /** What the offers call our labels. Offers to predict are renamed by them too. */
  offers: Synonym[];
  /** Our labels whose people in post are listed under a label that several share. */
  employees: Synonym[];
}

const keysOf = (rows: { job: Job }[]): string[] => rows.flatMap(({ job }) => JOB_PARTS.map((p) => keyOf(p, job[p])));

function labelListsOf({ log: hiring }: MergedTables): [keyof Job, LabelList][] {
  return hiring.flatMap(({ log, applications }) => {
    const lists = { family: applications?.family, level: log.level, location: applications?.location };
    return JOB_PARTS.flatMap((part): [keyof Job, LabelList][] => (lists[part] ? [[part, lists[part]]] : []));
  });
}

/** A label of theirs that is one of ours too still means itself, unless the crosswalk calls it something else. */
function synonymsOf(rows: CrosswalkRow[], ours: Set<string>): Synonym[] {
  const seen = new Set(rows.map((row) => keyOf(row.part, row.ours)));
  return rows.flatMap(({ part, ours: label, theirs }) => {
    const key = keyOf(part, theirs);
    const isOwn = theirs !== null && ours.has(key) && !seen.has(key);
    seen.add(key);
    return [label, ...(isOwn ? [theirs] : [])].map((one) => ({ part, ours: one, theirs }));
  });
}

/** A label that several of ours share finds a survey's row or a band wherever all of them find the same one. */
function rowsForShared(shared: Synonym[][], rows: CrosswalkRow[]): CrosswalkRow[] {
  const byOurs = groupBy(rows, ({ part, ours }) => keyOf(part, ours));
  return shared.flatMap((group) => {
    const { part, theirs: label } = group[0];
    if (label === null || byOurs.has(keyOf(part, label))) return [];
    const [first, ...others] = group.map(({ ours }) => byOurs.get(keyOf(part, ours)) ?? []);
    const isSame = (a: CrosswalkRow, b: CrosswalkRow): boolean =>
      keyOf(part, a.theirs) === keyOf(part, b.theirs) && a.factor === b.factor;
    return first
      .filter((row) => others.every((own) => own.some((one) => isSame(one, row))))
      .map((row) => ({ ...row, ours: label }));
  });
}

/** Puts every table under the requisitions' labels. Throws an InputError if the crosswalk does not fit the tables. */
export function applyCrosswalk(merged: MergedTables, settings: Settings): AppliedCrosswalk {
  const { benchmarks, bands, requisitions, crosswalk } = merged;
  const { surveys, wages } = benchmarks;
  const theirs = { benchmarks: surveys.records, bands: bands.records };
  if (crosswalk.records.length === 0) return { rows: [], theirs, offers: [], employees: [] };

  const [offers, staff] = [merged.offers.records.map(({ offer }) => offer), merged.employees?.records ?? []];
  const lists = labelListsOf(merged);
  const blended = [...groupBy(surveys.records, ({ place }) => settings.benchmarks?.weights && place.file).values()];
  const logged = lists.flatMap(([part, { labels }]) =>
    labels.map((label) => ({ job: { family: null, level: null, location: null, [part]: label || null } })),
  );
  const tables: LabelledTables = {
    benchmarks: [...blended, wages.named],
    bands: [bands.records],
    employees: [staff],
    offers: [offers],
    logs: [logged],
  };
  const rows = checkCrosswalk(crosswalk.records, tables);
  const rowsOf = (table: CrosswalkTable): CrosswalkRow[] => rows.filter((row) => row.table === table);
  const ours = new Set([
    ...keysOf([...requisitions.records, ...[...requisitions.jobs.values()].map((job) => ({ job }))]),
    ...crosswalk.records.map((row) => keyOf(row.part, row.ours)),
  ]);

  const [ofOffers, ofStaff, ofLogs] = (['offers', 'employees', 'logs'] as const).map((table) =>
    synonymsOf(rowsOf(table), ours),
  );
  renameJobs(offers, ofOffers, ({ requisitionId }) => requisitions.jobs.get(requisitionId ?? ''));
  renameJobs(staff, ofStaff);
  const translate = translator(ofLogs);
  for (const [part, list] of lists) list.labels = list.labels.map((label) => label && translate(part, label));

  const used = new Set([...ours, ...keysOf(offers), ...keysOf(staff)]);
  const isUsed = (key: string): boolean => used.has(key);
  const shared = [ofOffers, ofStaff].flatMap(sharedLabels).filter(([one]) => isUsed(keyOf(one.part, one.theirs)));
  const distinct = [...new Map(shared.map((group) => [keyOf(group[0].part, group[0].theirs), group])).values()];
  const [ofSurveys, ofBands] = (['benchmarks', 'bands'] as const).map((table) => [
    ...rowsOf(table),
    ...rowsForShared(distinct, rowsOf(table)),
  ]);
  bands.records = copiesUnderOurLabels(bands.records, ofBands, isUsed, (row, by) => scaled(row, ['min', 'max'], by));
  surveys.records = [];
  for (const survey of blended) {
    const held = bands.records.length + surveys.records.length;
    const copies = copiesUnderOurLabels(survey, ofSurveys, isUsed, (row, by) => scaled(row, PERCENTILES, by), held);
    surveys.records = surveys.records.concat(copies);
  }
  // A job may name a published occupation by its code, so every title stays.
  wages.named = copiesUnderOurLabels(
    wages.named,
    ofSurveys,
    () => true,
    (row, factor) => ({ ...row, occupation: scaled(row.occupation, PERCENTILES, factor) }),
  );
  return { rows, theirs, offers: ofOffers, employees: sharedLabels(ofStaff).flat() };
}
