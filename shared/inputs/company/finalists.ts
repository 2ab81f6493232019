import { withoutPoint } from '../../formats/tables/ids.ts';
import { commonest } from '../../text/commonest.ts';
import { compareText } from '../../text/labels.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';
import { DECIDED } from '../logs/choice-log.ts';
import { WITHDRAWN } from '../logs/statuses.ts';
import { addTo, type Tally } from '../logs/tally.ts';
import type { ApplicationIndex } from './application-index.ts';
import type { Company, Finalist, Job, Requisition } from './records.ts';

// What the hiring logs say of finalists, for the open requisitions. `utilities` has one for each finalist, or NaN.

/** Enough closed decisions for each of a company's jobs to have some, and few enough to hand to every requisition. */
const MOST_POOLS = 2000;

/** Calls `visit` for each decision, with those of its finalists whom no later row repeats. */
function eachDecision(index: ApplicationIndex, visit: (f: number, d: number, finalists: number[]) => void): void {
  for (const [f, { log, applications }] of index.logs.entries()) {
    for (let d = 0; d < log.id.length; d++) {
      const finalists: number[] = [];
      for (let k = index.offsets[f] + applications.start[d]; k < index.offsets[f] + applications.start[d + 1]; k++)
        if (index.latest[k] === k) finalists.push(k);
      if (finalists.length > 0) visit(f, d, finalists);
    }
  }
}

/** Gives each requisition its open finalists. Returns warnings. `others` are the ids of the rows that were set aside. */
export function addFinalists(
  requisitions: Requisition[],
  others: string[],
  index: ApplicationIndex,
  utilities: Float64Array,
): Warning[] {
  const byId = new Map(requisitions.map((one) => [withoutPoint(one.id), one]));
  const unlisted: Tally = new Map();
  eachDecision(index, (f, d, finalists) => {
    const { openIds, decisionIds } = index.logs[f].applications;
    const open = finalists.flatMap((k): Finalist[] => {
      const candidateId = openIds.get(k - index.offsets[f]);
      return candidateId ? [{ candidateId, utility: Number.isNaN(utilities[k]) ? null : utilities[k] }] : [];
    });
    const requisition = byId.get(withoutPoint(decisionIds[d]));
    if (requisition) requisition.finalists = requisition.finalists.concat(open);
    else if (!others.includes(decisionIds[d])) addTo(unlisted, decisionIds[d], open.length);
  });
  for (const requisition of requisitions) {
    // A person with two open applications to one role is one finalist, with the better rating.
    const sorted = requisition.finalists.sort(
      (a, b) => compareText(a.candidateId, b.candidateId) || (b.utility ?? -1) - (a.utility ?? -1),
    );
    requisition.finalists = sorted.filter(({ candidateId }, k) => candidateId !== sorted[k - 1]?.candidateId);
  }
  if (unlisted.size === 0) return [];
  return [warning('finalists_without_requisition', { count: unlisted.size, decisions: commonest(unlisted) })];
}

/** The withdrawals and a sample of the pools of closed decisions. The sample goes by the ids' hashes, not by row order. */
export function pastDecisions(
  index: ApplicationIndex,
  utilities: Float64Array,
): Pick<Company, 'withdrawals' | 'pastPools'> {
  const withdrawals = { finalists: 0, withdrew: 0 };
  let pools: { key: number; job: Job; utilities: number[] }[] = [];
  let largestKey = Infinity;
  const trim = (): void => {
    pools = pools.sort((a, b) => a.key - b.key || a.utilities[0] - b.utilities[0]).slice(0, MOST_POOLS);
    largestKey = pools[MOST_POOLS - 1]?.key ?? Infinity;
  };
  eachDecision(index, (f, d, finalists) => {
    const { log, applications } = index.logs[f];
    if (log.fate[d] !== DECIDED) return;
    withdrawals.finalists += finalists.length;
    for (const k of finalists) withdrawals.withdrew += Number(applications.outcome[k - index.offsets[f]] === WITHDRAWN);
    if (log.id[d] > largestKey) return;
    const rated = finalists.map((k) => utilities[k]).filter((utility) => !Number.isNaN(utility));
    const job = index.jobOf(finalists[0]);
    if (rated.length > 0) pools.push({ key: log.id[d], job, utilities: rated.sort((a, b) => b - a) });
    if (pools.length >= 2 * MOST_POOLS) trim();
  });
  trim();
  return { withdrawals, pastPools: pools.map(({ job, utilities }) => ({ job, utilities })) };
}
