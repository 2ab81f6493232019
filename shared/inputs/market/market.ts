import { LIMITS } from '../../../data-schemas/limits.ts';
import { MARKET_TEXT_FIELDS, type MarketFile, marketFile } from '../../../data-schemas/market.ts';
import type { FormatSettings } from '../../../data-schemas/settings/reading.ts';
import { InputError } from '../../errors.ts';
import { readDocument } from '../../formats/document.ts';
import type { Source } from '../../formats/source.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import { readTable, type SizeCheck, type Table } from '../../formats/tables/table.ts';
import type { Candidate, Employer, Item, Market, Role } from '../../model/market.ts';
import { dot } from '../../model/numerics/vectors.ts';
import { quote } from '../../text/quote.ts';
import { suggest } from '../../text/suggest.ts';
import { about, distinctWarnings, type Warning } from '../../warnings/warning.ts';
import { NEVER_READ, whyBarred } from '../barred-columns.ts';
import { ProblemList } from '../problems.ts';
import { withAssumptions } from './assumptions.ts';
import { readCandidateTable } from './candidate-table.ts';
import { candidatesOf, checkUnique } from './candidates.ts';
import { employerWeights, inMarketUnit } from './employer-weights.ts';
import type { Evidence } from './evidence.ts';
import { checkBudget, itemsOf, limitsOf, offerOf, salaryOf } from './items.ts';
import { checkUtility } from './money.ts';
import { objectiveOf } from './objective.ts';
import { PAIR_COLUMNS, pairsOf, pairsWithinLimits } from './pairs.ts';
import { Preferences } from './preferences.ts';
import { employerRationalities } from './rationality.ts';
import { addResponders } from './responders.ts';
import { whatIfsOf } from './what-ifs.ts';

/** A market file, and the way to the tables that it names by a path from its own folder. */
export interface MarketSource {
  file: Source;
  table(path: string): Promise<Source | undefined>;
  format?: FormatSettings;
}

/** What was assumed in reading a market. */
export interface Assumed {
  warnings: Warning[];
}

/** Who values whom: the part of a market that comes from items and competencies, or else from pairs. */
interface Sides {
  candidates: Candidate[];
  employers: Pick<Employer, 'utilities' | 'offer' | 'ranges' | 'appeal' | 'weights' | 'weightDraws'>[];
  /** For each employer, what a β from the logs is multiplied by to be in this market's unit. */
  betaScales?: number[];
}

interface MarketContext {
  file: MarketFile;
  items: Item[];
  preferences: Preferences;
  evidence: Evidence;
  warnings: Warning[];
  problems: ProblemList;
  table(field: 'pairs' | 'candidates', path: string, wanted: Wanted[], checkSize: SizeCheck): Promise<Table>;
}

async function sidesFromPairs({ file, preferences, problems, table }: MarketContext, path: string): Promise<Sides> {
  for (const field of [
    'items',
    'competencies',
    'candidates',
    'limits',
    'budget',
    'sensitivity',
    'candidate_weight_spread',
    'candidate_worth',
    'outside_option',
    'uncertainty',
  ] as const) {
    if (file[field] !== undefined) problems.add([field], 'cannot stand beside pairs. Remove one of the two.');
  }
  for (const [e, employer] of file.employers.entries()) {
    for (const field of ['weights', 'offer', 'responds'] as const) {
      if (employer[field]) problems.add(['employers', e, field], 'has no use beside pairs. Remove it.');
    }
  }
  const pairs = pairsOf(
    await table('pairs', path, PAIR_COLUMNS, pairsWithinLimits(file.employers.length)),
    file.employers.map(({ id }) => id),
    problems,
  );
  return {
    candidates: pairs.candidates.map((id) => ({
      id,
      weights: [],
      spread: 0,
      reservation: -Infinity,
      rationality: preferences.byDefault,
    })),
    employers: pairs.utilities.map((utilities, e) => ({ utilities, appeal: pairs.appeal[e], offer: null })),
  };
}

async function sidesFromProfiles(reading: MarketContext): Promise<Sides> {
  const { file, items, preferences, problems, warnings, table } = reading;
  for (const field of ['target', 'items', 'competencies', 'candidates'] as const) {
    const given = file[field];
    if (given === undefined || (given instanceof Map && given.size === 0))
      problems.add([field], 'is missing. Add it, or give pairs.');
  }
  const competencies = [...(file.competencies?.keys() ?? [])];
  if (competencies.length > LIMITS.competencies)
    problems.add(['competencies'], `has too many. Keep at most ${LIMITS.competencies}.`);
  const listed = file.candidates ?? [];
  const specs =
    typeof listed === 'string'
      ? await readCandidateTable(file, (wanted, checkSize) => table('candidates', listed, wanted, checkSize), problems)
      : listed;
  if (specs.length * file.employers.length > LIMITS.pairs) {
    problems.add(
      ['candidates'],
      `and employers make more than ${LIMITS.pairs} pairs. Keep the closest rivals and likeliest candidates.`,
    );
  }
  if (!file.items?.size || competencies.length === 0 || specs.length * file.employers.length > LIMITS.pairs)
    problems.raise();

  const candidates = candidatesOf(file, specs, preferences, problems);
  const weighed = employerWeights(reading);
  const knownTarget = file.employers.some(({ id }) => id === file.target);
  const employers = file.employers.map(({ id, offer, min_utility, responds }, e) => {
    const { weights, weightDraws } = weighed[e];
    checkUtility(min_utility, ['employers', e, 'min_utility'], 'employer', problems, warnings);
    if (!offer && !responds && id !== file.target && knownTarget) {
      problems.add(['employers', e, 'offer'], 'is missing. Give what this rival offers of each item.');
    }
    return {
      utilities: Float64Array.from(candidates, ({ profile = [] }) => dot(weights, profile)),
      weights,
      weightDraws,
      ...(offer ? offerOf(items, offer, ['employers', e, 'offer'], problems) : { offer: null }),
    };
  });
  const own = file.employers.findIndex(({ id }) => id === file.target);
  if (employers[own]?.ranges)
    problems.add(['employers', own, 'offer'], "has a range. Only a rival's offer can; our pay band goes under limits.");
  return { candidates, employers, betaScales: weighed.map(({ betaScale }) => betaScale) };
}

/** Reads a market, or throws one InputError with all that is wrong in it. */
export async function readMarket(source: MarketSource, evidence: Evidence): Promise<Market & Assumed> {
  const document = await readDocument(source.file, marketFile, MARKET_TEXT_FIELDS);
  const file = document.value;
  const problems = new ProblemList(document);
  const warnings: Warning[] = [];

  const ids = file.employers.map(({ id }) => id);
  checkUnique(ids, 'employers', problems);
  const target = file.target === undefined ? -1 : ids.indexOf(file.target);
  if (file.target !== undefined && target < 0) {
    problems.add(['target'], `is ${quote(file.target)}, which is no employer's id. ${suggest(file.target, ids)}`);
  }
  const items = itemsOf(file, problems);
  const limits = limitsOf(items, file.limits, ['limits'], problems);
  const salary = salaryOf(file, items, problems);
  for (const name of file.competencies?.keys() ?? []) {
    const why = whyBarred(name);
    if (why) problems.add(['competencies', name], `is no competency: ${why}. ${NEVER_READ} Remove it.`);
  }
  const rationalities = employerRationalities(file, evidence, problems, warnings);
  const preferences = new Preferences({ file, items, salary, evidence, problems, warnings });

  const table: MarketContext['table'] = async (field, path, wanted, checkSize) => {
    const found = await source.table(path);
    if (!found)
      problems.add([field], `names ${quote(path)}, which is not there. Give the table's path from this file's folder.`);
    if (!found) throw new InputError(problems.found);
    const read = await readTable(found, wanted, source.format, checkSize).catch((error) => {
      throw error instanceof InputError ? new InputError([...problems.found, ...error.problems]) : error;
    });
    for (const problem of read.problems()) problems.found.push(problem);
    if (read.rows === 0) problems.at({ file: read.file }, 'has no rows under its header. Add some.');
    warnings.push(...[...read.warnings].map((one) => about({ file: path }, one)));
    return read;
  };
  const reading = { file, items, preferences, evidence, warnings, problems, table };
  const sides = await (file.pairs === undefined ? sidesFromProfiles(reading) : sidesFromPairs(reading, file.pairs));
  problems.raise();

  const market: Market = {
    jobLevel: file.job_level ?? null,
    items,
    employers: file.employers.map(({ id, openings, min_utility }, e) => ({
      id,
      openings,
      minUtility: min_utility ?? -Infinity,
      rationality: inMarketUnit(rationalities[e], sides.betaScales?.[e] ?? 1),
      ...sides.employers[e],
    })),
    candidates: sides.candidates,
    candidateRationality: preferences.byDefault,
    target,
    objective: null,
    salary,
    whatIfs: [],
    limits,
    budget: file.budget ?? Infinity,
  };
  checkBudget(market, ['budget'], problems);
  if (file.objective && target >= 0) market.objective = objectiveOf(file.objective, market, ['objective'], problems);
  addResponders(market, file, problems, warnings);
  market.whatIfs = whatIfsOf(file, market, problems);
  problems.raise();
  return { ...withAssumptions(market, file), warnings: distinctWarnings(warnings) };
}

/** Reads a market that has a package to design. */
export async function readRole(source: MarketSource, evidence: Evidence): Promise<Role & Assumed> {
  const market = await readMarket(source, evidence);
  const place = { file: source.file.name, line: 1, column: 1 };
  if (market.items.length === 0) {
    throw InputError.at(
      place,
      'A market of pairs has no package to design. Use it with qoffer simulate, outside inputs/markets.',
    );
  }
  if (!market.objective)
    throw InputError.at(place, 'objective is missing. Add one, such as {type: net_value, value: 300000}.');
  return { ...market, objective: market.objective };
}
