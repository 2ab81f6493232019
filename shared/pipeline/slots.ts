import type { Origin } from '../../data-schemas/deployment.ts';
import type { Attempt, FailureSite, Turn } from '../../data-schemas/messages.ts';
import type { Failure } from '../../data-schemas/problem.ts';
import type { Result } from '../../data-schemas/tables.ts';
import type { CacheKey } from '../cache/cache.ts';
import type { Company } from '../inputs/company/records.ts';
import type { Evidence } from '../inputs/market/evidence.ts';
import type { Replicate } from '../model/calibration/bootstrap.ts';
import type { Calibration, Sample } from '../model/calibration/calibrate.ts';
import type { Group } from '../model/calibration/decisions.ts';
import type { Counts } from '../model/matching/counts.ts';
import type { Shortlist } from '../model/study/shortlist.ts';
import type { Progress } from '../model/study/study.ts';
import type { PayScales } from '../pay/peers.ts';
import type { RoleBrief } from '../results/brief.ts';
import type { historyRows } from '../results/history-rows.ts';
import type { newestDates } from '../results/inputs-changed.ts';
import type { Advice } from '../results/role-rows.ts';
import type { Backtest } from '../services/backtest/backtest.ts';
import type { Allocated } from '../services/budget/decide.ts';
import type { MarketTerms } from '../services/budget/market-brief.ts';
import type { Findings } from '../services/conclude-calibration.ts';
import type { GroupedLogs, Learnt } from '../services/group-logs.ts';
import type { Ingested } from '../services/ingest.ts';
import type { Pin } from '../services/pin-inputs.ts';
import type { CalibrationPlan } from '../services/planner.ts';
import type { PreparedStudy } from '../services/prepare-market.ts';
import type { Outlook } from '../services/requisitions/outlook.ts';
import type { Offering } from '../services/requisitions/plan-offers.ts';
import type { RoleResult } from '../services/requisitions/role-result.ts';
import type { Batches } from '../services/simulate.ts';
import type { Folded } from '../store/folding.ts';
import { SCRATCH } from '../store/layout.ts';
import type { Slot } from '../store/scratch.ts';

export interface Grouped extends CalibrationPlan, Pick<GroupedLogs, 'account' | 'warnings'> {
  groups: number;
  inputRows: Record<string, number>;
}

interface Backtested extends Backtest {
  outcomes: Result<'advice_outcomes'>[];
  varyBaseline?: string;
  /** Stands for the company's past in the keys of the cache. */
  historyHash: string;
}

/** What `publish` needs of the company's own tables. */
interface HistoryFacts {
  tables: ReturnType<typeof historyRows>;
  dates: ReturnType<typeof newestDates>;
  currency: Company['currency'];
}

type OfMarket = Pick<Turn, 'attempt' | 'market'>;

const ofRun = (at: Attempt, name: string): string => `${SCRATCH}${at.attempt}/${name}`;
const ofMarket = (at: OfMarket, name: string): string => ofRun(at, `markets/${at.market}/${name}`);
const ofTurn = (at: Turn, name: string): string => ofMarket(at, `${at.turn}/${name}`);

/** Everything that one stage leaves for another. No stage writes a slot that it reads, so any stage can be retried. */
export const slots = {
  pin: (at: Attempt): Slot<Pin> => ofRun(at, 'pin'),
  log: (at: Attempt, file: number): Slot<Ingested> => ofRun(at, `logs/${file}`),
  grouped: (at: Attempt): Slot<Grouped> => ofRun(at, 'groups/index'),
  learnt: (at: Attempt): Slot<Learnt> => ofRun(at, 'groups/learnt'),
  company: (at: Attempt): Slot<Company> => ofRun(at, 'groups/company'),
  payScales: (at: Attempt): Slot<PayScales> => ofRun(at, 'groups/pay'),
  rejected: (at: Attempt): Slot<Result<'rejected_rows'>[]> => ofRun(at, 'groups/rejected'),
  group: (at: Attempt, group: number): Slot<Group> => ofRun(at, `groups/${group}/decisions`),
  fit: (at: Attempt, group: number): Slot<Calibration> => ofRun(at, `groups/${group}/fit`),
  sample: (at: Attempt, group: number): Slot<Sample> => ofRun(at, `groups/${group}/sample`),
  bootstrapKey: (at: Attempt, group: number): Slot<CacheKey<Replicate[]>> => ofRun(at, `groups/${group}/key`),
  replicates: (at: Attempt, part: number): Slot<Replicate[][]> => ofRun(at, `groups/replicates/${part}`),
  backtest: (at: Attempt): Slot<Backtested> => ofRun(at, 'backtest'),
  findings: (at: Attempt): Slot<Findings> => ofRun(at, 'findings'),
  evidence: (at: Attempt): Slot<Evidence> => ofRun(at, 'evidence'),
  /** `teamHash` covers all that a requisition's advice depends on, but for its own row and the price of a decline. */
  offering: (at: Attempt): Slot<Offering & { teamHash: string }> => ofRun(at, 'offering'),
  outlook: (at: Attempt): Slot<Outlook> => ofRun(at, 'outlook'),
  history: (at: Attempt): Slot<HistoryFacts> => ofRun(at, 'history'),
  roleResults: (at: Attempt, part: number): Slot<Folded<RoleResult>[]> => ofRun(at, `requisitions/${part}`),
  briefs: (at: Attempt, part: number): Slot<Folded<RoleBrief>[]> => ofRun(at, `requisitions/briefs/${part}`),
  /** Where this exists, the batch's results and briefs may be half written, and do not count. */
  batchFailure: (at: Attempt, part: number): Slot<Failure> => ofRun(at, `requisitions/failures/${part}`),
  allocated: (at: Attempt): Slot<Allocated> => ofRun(at, 'allocated'),
  terms: (at: OfMarket): Slot<MarketTerms> => ofMarket(at, 'terms'),
  study: (at: OfMarket): Slot<PreparedStudy> => ofMarket(at, 'study'),
  adviceKey: (at: OfMarket): Slot<CacheKey<Advice>> => ofMarket(at, 'key'),
  progress: (at: Turn): Slot<Progress> => ofTurn(at, 'progress'),
  batches: (at: Turn): Slot<Batches> => ofTurn(at, 'batches'),
  counts: (at: Turn, part: number): Slot<Counts[]> => ofTurn(at, `counts/${part}`),
  shortlist: (at: OfMarket): Slot<Shortlist> => ofMarket(at, 'shortlist'),
  advice: (at: OfMarket): Slot<Advice> => ofMarket(at, 'advice'),
  matches: (at: OfMarket): Slot<Result<'matches'>[]> => ofMarket(at, 'matches'),
  failure: (at: OfMarket): Slot<Failure> => ofMarket(at, 'failure'),
  /** How an automatic run began. `fail` reads it here, since a `pin` that fails passes nothing on. */
  origin: (at: Attempt): Slot<Origin> => ofRun(at, 'notes/origin'),
  /** The details of an error that a handler threw. */
  note: (at: FailureSite): Slot<Failure> =>
    ofRun(at, `notes/${at.batch === undefined ? (at.market ?? 'run') : `batch-${at.batch}`}`),
};
