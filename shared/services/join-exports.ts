import type { Settings } from '../../data-schemas/settings.ts';
import { oldestFirst } from '../formats/file-order.ts';
import { ApplicationIndex } from '../inputs/company/application-index.ts';
import { blendSurveys } from '../inputs/company/blend.ts';
import { groupEmployees } from '../inputs/company/employee-groups.ts';
import { addFinalists, pastDecisions } from '../inputs/company/finalists.ts';
import { soleCurrency } from '../inputs/company/money.ts';
import { joinOffers, takeJobsFromRequisitions } from '../inputs/company/offer-join.ts';
import { checkPay } from '../inputs/company/pay-votes.ts';
import { rateLog } from '../inputs/company/rated-log.ts';
import { rateFinalists } from '../inputs/company/ratings.ts';
import type { Company, Job, OfferRecord } from '../inputs/company/records.ts';
import { badRequisitionsOf } from '../inputs/company/requisitions.ts';
import type { RowAudit } from '../inputs/company/rows.ts';
import { unifySpelling } from '../inputs/company/spelling.ts';
import { meanOfKnown, type Scores, scoreFinalists } from '../inputs/company/utilities.ts';
import { applyCrosswalk } from '../inputs/crosswalk/apply.ts';
import { recountAfterVote } from '../inputs/crosswalk/copies.ts';
import { coverageWarnings } from '../inputs/crosswalk/coverage.ts';
import { guessWarnings } from '../inputs/crosswalk/warnings.ts';
import { sumAudits } from '../inputs/kinds/audits.ts';
import type { Audit } from '../inputs/kinds/kind.ts';
import { inputKind, type MergedTables, TABLE_KINDS } from '../inputs/kinds/registry.ts';
import type { ChoiceLog } from '../inputs/logs/choice-log.ts';
import type { LearntWeights } from '../inputs/market/evidence.ts';
import { addPublishedWages, wageWarnings } from '../inputs/wages/benchmarks.ts';
import type { RatingSums } from '../model/calibration/agreement.ts';
import { foldLabel } from '../text/labels.ts';
import { fileOf, type Ingested } from './ingest.ts';
import { weighSurvey } from './weigh-survey.ts';

export interface JoinedExports {
  /** The hiring logs, with the ratings of the scorecards. */
  logs: ChoiceLog[];
  /** One for each kind of table whose bad rows may fail the run. A requisition's row fails alone. */
  audits: RowAudit[];
  ratingSums: Map<string, RatingSums>;
  /** The past offers, which have no scores until the company is completed. */
  offers: OfferRecord[];
  /** Finalists' utilities depend on the weights that the logs teach, so the company is completed after them. */
  complete(learnt: LearntWeights[]): RowAudit & { company: Company };
}

/** The tables of one kind, from the oldest to the newest by what their names say. */
export function tablesOf<K extends Ingested['kind']>(ingested: Ingested[], kind: K): Extract<Ingested, { kind: K }>[] {
  const tables = ingested
    .flatMap((one) => (one.kind === 'warehouse' ? [one, ...one.tables] : one))
    .filter((one): one is Extract<Ingested, { kind: K }> => one.kind === kind);
  return oldestFirst(tables.map((table) => ({ file: fileOf(table), table }))).map(({ table }) => table);
}

/** Each finalist's utility, by the weights with which the decisions of their employer and level are calibrated. */
function utilitiesOf(
  index: ApplicationIndex,
  scores: Scores[],
  learnt: LearntWeights[],
  settings: Settings,
): Float64Array {
  const keyOf = (...labels: (string | null)[]): string => JSON.stringify(labels.map((label) => foldLabel(label ?? '')));
  const byGroup = new Map(learnt.map(({ employer, jobLevel, weights }) => [keyOf(employer, jobLevel), weights]));
  const utilities = new Float64Array(index.finalists);
  for (const [f, { log, applications }] of index.logs.entries()) {
    const { features } = scores[f];
    const given = features.map((name) => (features.length > 1 ? (settings.weights?.get(name) ?? 1) : 1));
    for (let d = 0; d < log.id.length; d++) {
      const own =
        byGroup.size > 0 && features.length > 1
          ? byGroup.get(keyOf(log.owner.labels[log.owner.codes[d]], log.level.labels[log.level.codes[d]]))
          : undefined;
      const weights = own ? features.map((name) => own.get(name) ?? 0) : given;
      for (let at = applications.start[d]; at < applications.start[d + 1]; at++)
        utilities[index.offsets[f] + at] = meanOfKnown(scores[f], at, weights);
    }
  }
  return utilities;
}

/** The levels that the hiring logs name, as jobs. */
function levelsOf(logs: ChoiceLog[]): { job: Job }[] {
  const labels = new Set(logs.flatMap(({ level }) => [...new Set(level.codes)].map((code) => level.labels[code])));
  return [...labels].map((level) => ({ job: { family: null, level: level || null, location: null } }));
}

function mergeTables(ingested: Ingested[], settings: Settings): MergedTables {
  const amongOffers = tablesOf(ingested, 'offers').flatMap(({ survey }): Ingested[] =>
    survey ? [{ kind: 'surveys', ...survey }] : [],
  );
  const all = [...ingested, ...amongOffers];
  const merged = TABLE_KINDS.map((kind) => [kind, inputKind(kind).merge(tablesOf(all, kind), settings)]);
  return Object.fromEntries(merged);
}

const auditsOf = (merged: MergedTables): Audit[] => TABLE_KINDS.flatMap((kind) => inputKind(kind).audits(merged[kind]));

/** Joins a team's tables to each other. It changes them, so they serve once. */
export function joinExports(ingested: Ingested[], settings: Settings): JoinedExports {
  const merged = mergeTables(ingested, settings);
  const {
    log: hiring,
    scorecards: cards,
    offers,
    benchmarks: { surveys: benchmarks, wages },
    bands,
    requisitions,
    employees: staff,
    crosswalk,
    surveys,
    ...unjoined
  } = merged;
  // A kind that is read and then left out of the join does not compile.
  unjoined satisfies Record<string, never>;
  const marks = new Map(auditsOf(merged).flatMap(({ currencies = [] }) => [...currencies]));
  const currency = settings.currency ?? soleCurrency(marks);

  const names = applyCrosswalk(merged, settings);
  const index = new ApplicationIndex(
    hiring.flatMap(({ log, applications }) => (applications ? { log, applications } : [])),
  );
  const ratings = rateFinalists(cards, index, settings);
  const { scores, warnings } = scoreFinalists(index, ratings, settings);
  takeJobsFromRequisitions(offers, requisitions);
  const joined = joinOffers(offers.records, index);
  const rated = index.logs.map((one, f) => {
    const numberOf = (at: number): number => index.latest[index.offsets[f] + at];
    return rateLog(one, scores[f], { numberOf, offered: joined.offered }, cards.length > 0 ? settings : {});
  });

  const levels = levelsOf(hiring.map(({ log }) => log));
  const tables = [
    requisitions.records,
    benchmarks.records,
    bands.records,
    offers.records.map(({ offer }) => offer),
    levels,
    staff?.records ?? [],
  ];
  unifySpelling(tables);
  const recounts = [benchmarks, bands].map(recountAfterVote);
  checkPay({ benchmarks, bands, offers, employees: staff }, currency, settings);
  for (const recount of recounts) recount();
  benchmarks.records = blendSurveys(benchmarks.records, settings);
  const employees = staff && {
    ...groupEmployees(staff),
    ...(names.employees.length > 0 && { shared: names.employees }),
  };
  const joins = tablesOf(ingested, 'warehouse').map(({ audit }) => audit);
  const audits = [...joins, ...auditsOf(merged)];

  const complete = (learnt: LearntWeights[]): RowAudit & { company: Company } => {
    const utilities = utilitiesOf(index, scores, learnt, settings);
    for (const [{ offer }, finalist] of joined.finalists)
      offer.score = Number.isNaN(utilities[finalist]) ? null : utilities[finalist];
    const { survey, warnings: ofSurvey } = weighSurvey(surveys, settings);
    const company: Company = {
      currency,
      offers: offers.records.map(({ offer }) => offer),
      benchmarks: benchmarks.records,
      bands: bands.records,
      ...(employees && { employees }),
      ...(survey && { survey }),
      ...(names.offers.length > 0 && { offerNames: names.offers }),
      requisitions: requisitions.records,
      badRequisitions: badRequisitionsOf(requisitions),
      ...pastDecisions(index, utilities),
    };
    addPublishedWages(company, wages);
    unifySpelling([...tables, company.pastPools]);
    const badIds = company.badRequisitions.map(({ id }) => id);
    const total = sumAudits([...audits, requisitions]);
    total.warnings.push(
      ...warnings,
      ...joined.warnings,
      ...ofSurvey,
      ...addFinalists(company.requisitions, badIds, index, utilities),
      ...wageWarnings(company, wages),
      ...coverageWarnings(company, levels, names),
      ...guessWarnings(company, names),
    );
    return { ...total, company };
  };
  return {
    logs: [...hiring.flatMap(({ log, applications }) => (applications ? [] : log)), ...rated],
    audits,
    ratingSums: new Map(ratings.attributes.map((name, a) => [name, ratings.sums[a]])),
    offers: offers.records.map(({ offer }) => offer),
    complete,
  };
}
