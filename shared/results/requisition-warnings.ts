import { codesOf } from '../formats/tables/currency.ts';
import { isExtrapolated } from '../model/acceptance/prediction.ts';
import { ASSUMED_UTILITY } from '../model/requisition/pools.ts';
import { ASSUMED_SPREAD } from '../pay/salary-range.ts';
import type { SolvedJob } from '../services/requisitions/solve-job.ts';
import type { SolvedRequisition } from '../services/requisitions/solve-requisition.ts';
import type { Team } from '../services/requisitions/team.ts';
import type { Warning } from '../warnings/warning.ts';
import { about, warning } from '../warnings/warning.ts';
import { newJobWarnings, posteriorWarnings } from './acceptance-warnings.ts';
import { mixWarnings } from './worth-rows.ts';

/** Two reference pays further apart than this share do not measure the same thing. */
const REFERENCE_GAP = 0.1;

function payWarnings({ references }: Team, { job, range, reference, unit }: SolvedJob): Warning[] {
  const given = references.givenInPast(job);
  const disagrees = given !== null && Math.abs(given / reference.pay - 1) > REFERENCE_GAP;
  return [
    ...(range.source === 'assumed' ? [warning('band_assumed', { spread: ASSUMED_SPREAD })] : []),
    ...(disagrees ? [warning('reference_pay_disagrees', { given, ...reference, unit })] : []),
  ];
}

/** An amount with no mark, or with a sign that both currencies share, may well have been meant in the job's own. */
function currencyWarnings(
  { benchmarkOf, company: { currency: home } }: Team,
  { job, band, unit }: SolvedJob,
): Warning[] {
  const local = unit.currency;
  if (!local || !home || local === home) return [];
  const isOpen = (mark: string | null): boolean =>
    mark === null || [local, home].every((code) => codesOf(mark).includes(code));
  const row = [band, benchmarkOf(job)].find((one) => one?.writtenIn && isOpen(one.writtenIn.currency));
  return row ? [warning('pay_currency_unmarked', { local, home, file: row.place.file ?? '' })] : [];
}

function itemWarnings({ problem, held, doubtful }: SolvedJob): Warning[] {
  const { plan, thinned } = problem.space;
  const named = (item: number): { item: string } => ({ item: plan.items[item].name });
  return [
    ...held.map(({ item, lacks }) =>
      warning(lacks === 'cost' ? 'item_cost_unknown' : 'item_effect_unknown', named(item)),
    ),
    ...doubtful.map(({ item }) => warning('item_in_doubt', named(item))),
    ...thinned.map((item) => warning('item_steps_thinned', named(item))),
  ];
}

/** What a reader should know about a job's package. */
export function jobWarnings(team: Team, solved: SolvedJob): Warning[] {
  const { posterior } = team.model;
  const extrapolated = posterior.offers > 0 && isExtrapolated(posterior, solved.best.logRatio);
  return [
    ...team.goal.warnings(solved),
    ...posteriorWarnings(posterior),
    ...(extrapolated ? [warning('pay_extrapolated', {})] : []),
    ...newJobWarnings(posterior, solved.job),
    ...payWarnings(team, solved),
    ...currencyWarnings(team, solved),
    ...itemWarnings(solved),
    ...mixWarnings(team.model, solved.problem.usual, solved.best),
  ];
}

function poolWarnings({ hasPastFinalists }: SolvedJob, { requisition }: SolvedRequisition): Warning[] {
  const { finalists, openings } = requisition;
  if (finalists.length === 0)
    return [warning('no_finalists', { assumedQuality: hasPastFinalists ? null : ASSUMED_UTILITY })];
  return [
    ...(finalists.some(({ utility }) => utility === null) ? [warning('finalists_not_yet_rated', {})] : []),
    ...(finalists.length < openings ? [warning('too_few_finalists', { openings, finalists: finalists.length })] : []),
  ];
}

/** What a reader should know about who is hired. Among finalists who are all alike, the noise does not matter. */
export function hiringWarnings(job: SolvedJob, solved: SolvedRequisition): Warning[] {
  const { noise, pools } = solved;
  const ofNoise =
    noise.from === 'level'
      ? noise.warnings.map((one) => about({ name: 'Calibration' }, one))
      : [warning('manager_noise_assumed', { because: noise.from })];
  if (noise.isNew) ofNoise.push(warning('manager_is_new', {}));
  return [...poolWarnings(job, solved), ...(pools.some((pool) => pool.some((one) => one !== pool[0])) ? ofNoise : [])];
}
