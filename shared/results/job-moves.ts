import type { Manifest } from '../../data-schemas/manifest.ts';
import type { Row, Tables } from '../../data-schemas/tables.ts';
import { jobKey } from '../inputs/company/job.ts';
import { groupBy } from '../model/collections/group-by.ts';
import type { PayUnit } from '../model/requisition/pay-unit.ts';
import { isConverted } from '../text/local-pay.ts';
import { LINE_TABLES, offerLines } from './first-page.ts';
import { type UnitColumns, unitOfRow } from './local-columns.ts';
import type { OfferLine } from './offer.ts';

// Sets each open job's package beside the one that an earlier run gave that job, and finds what moved with it.

export const COMPARED_TABLES = [...LINE_TABLES, 'runs', 'calibrations'] as const;

export interface ComparedRun {
  manifest: Manifest;
  tables: Pick<Tables, (typeof COMPARED_TABLES)[number]>;
}

/** A job's package in one run, and the stored figures that it rests on. Null is not recorded. */
export interface Standing {
  salary: number;
  /** Absent where the salary needs no conversion. */
  unit?: PayUnit;
  cost: number;
  chance: number;
  isCut: boolean;
  referencePay: number | null;
  usualCost: number | null;
  usualChance: number | null;
  goalChance: number | null;
  bandMin: number | null;
  bandMax: number | null;
}

export type Cause =
  | {
      type: 'market' | 'usual_offer' | 'acceptance' | 'goal_chance' | 'band_min' | 'band_max';
      from: number;
      to: number;
    }
  | { type: 'settings'; names: string[] }
  | { type: 'budget'; wasCut: boolean; isCut: boolean };

export interface JobMove {
  /** The line of the job's first open role, and the ids of them all. */
  line: OfferLine;
  roles: string[];
  /** Absent where the earlier run gave the job no package. */
  before?: Standing;
  now: Standing;
  moved: boolean;
  causes: Cause[];
}

/** Smaller changes, as a share of an amount and as a difference of chances, are not named as causes. */
const [LEAST_SHARE, LEAST_CHANCE] = [0.0025, 0.01];
/** Salaries come in steps, so one within this share of the band's end counts as held by it. */
const NEAR_END = 0.01;

const keyOfRow = ({ job_family: family, job_level: level, location }: Row<'job_review' | 'recommendations'>): string =>
  jobKey({ family, level, location });

const convertedUnit = (row: UnitColumns): PayUnit | undefined => [unitOfRow(row, null)].find(isConverted);

function standingOf({ offer, isCut, usualSalary }: OfferLine, row: Row<'recommendations'>): Standing {
  return {
    salary: offer.items[0].value,
    unit: convertedUnit(row),
    cost: offer.cost,
    chance: offer.chance,
    isCut,
    referencePay: row.reference_pay,
    usualCost: usualSalary === null ? null : row.usual_cost,
    usualChance: row.usual_accept_probability,
    goalChance: row.accept_goal,
    bandMin: row.band_min,
    bandMax: row.band_max,
  };
}

/** For a job that had no open role. There is none where its pay is withheld. */
function reviewedStanding(row: Row<'job_review'> | undefined): Standing | undefined {
  if (!row || row.salary === null || row.cost === null || row.accept_probability === null) return undefined;
  return {
    salary: row.salary,
    unit: convertedUnit(row),
    cost: row.cost,
    chance: row.accept_probability,
    isCut: false,
    referencePay: row.market_median,
    usualCost: row.usual_cost,
    usualChance: row.usual_accept_probability,
    goalChance: null,
    bandMin: row.band_min,
    bandMax: row.held_back_by === 'employees_limit' ? null : row.band_max,
  };
}

type OpenJob = Pick<JobMove, 'line' | 'roles'> & { standing: Standing };

/** A job stands as its first role does. */
function openJobs(run: ComparedRun): Map<string, OpenJob> {
  const jobs = [
    ...groupBy(
      run.tables.recommendations.filter(({ kind }) => kind === 'requisition'),
      keyOfRow,
    ),
  ];
  const lines = offerLines(
    run,
    jobs.map(([, [first]]) => first),
  );
  return new Map(
    jobs.map(([key, rows], k) => [
      key,
      { line: lines[k], roles: rows.map(({ market }) => market), standing: standingOf(lines[k], rows[0]) },
    ]),
  );
}

/** None where either run did not record its settings. */
function changedSettings({ package_settings: before }: Manifest, { package_settings: now }: Manifest): string[] {
  return before && now ? Object.keys(now).filter((name) => name in before && before[name] !== now[name]) : [];
}

export function causesOf(before: Standing, now: Standing, settings: string[]): Cause[] {
  type Figure = Exclude<keyof Standing, 'isCut' | 'unit'>;
  const shift = (type: Extract<Cause, { from: number }>['type'], figure: Figure, isChance = false): Cause[] => {
    const [from, to] = [before[figure], now[figure]];
    if (from === null || to === null) return [];
    return Math.abs(to - from) >= (isChance ? LEAST_CHANCE : LEAST_SHARE * from) ? [{ type, from, to }] : [];
  };
  const holds = (end: 'bandMin' | 'bandMax'): boolean =>
    [before, now].some((one) => Math.abs(one.salary - (one[end] ?? Infinity)) <= NEAR_END * one.salary);
  const isBudgeted = before.isCut || now.isCut;
  // A budget that cut neither package did not move it.
  const names = settings.filter((name) => isBudgeted || name !== 'total_budget');
  return [
    ...(names.length > 0 ? [{ type: 'settings' as const, names }] : []),
    ...(isBudgeted ? [{ type: 'budget' as const, wasCut: before.isCut, isCut: now.isCut }] : []),
    ...(holds('bandMin') ? shift('band_min', 'bandMin') : []),
    ...(holds('bandMax') ? shift('band_max', 'bandMax') : []),
    ...shift('market', 'referencePay'),
    ...shift('usual_offer', 'usualCost'),
    ...shift('acceptance', 'usualChance', true),
    ...shift('goal_chance', 'goalChance', true),
  ];
}

/** One for each job that is open now, and the count of those that no longer have a package. */
export function jobMoves(earlier: ComparedRun, later: ComparedRun): { moves: JobMove[]; gone: number } {
  const [old, open] = [earlier, later].map(openJobs);
  const settings = changedSettings(earlier.manifest, later.manifest);
  const reviewed = new Map(earlier.tables.job_review.map((row) => [keyOfRow(row), row]));
  const moves = [...open].map(([key, { line, roles, standing: now }]): JobMove => {
    const before = old.get(key)?.standing ?? reviewedStanding(reviewed.get(key));
    const moved = before !== undefined && (before.salary !== now.salary || before.cost !== now.cost);
    return {
      line,
      roles,
      before,
      now,
      moved,
      causes: moved ? causesOf(before, now, settings) : [],
    };
  });
  return { moves, gone: [...old.keys()].filter((key) => !open.has(key)).length };
}
