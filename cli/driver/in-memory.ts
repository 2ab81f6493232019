import type { Settings } from '../../data-schemas/settings.ts';
import type { Evidence } from '../../shared/inputs/market/evidence.ts';
import type { Counts } from '../../shared/model/matching/counts.ts';
import type { SimulationRequest } from '../../shared/model/search/evaluation-cache.ts';
import { buildShortlist } from '../../shared/model/study/shortlist.ts';
import { startStudy } from '../../shared/model/study/study.ts';
import { parts } from '../../shared/pipeline/context.ts';
import type { Findings } from '../../shared/services/conclude-calibration.ts';
import { type GroupedLogs, groupLogs } from '../../shared/services/group-logs.ts';
import type { Ingested } from '../../shared/services/ingest.ts';
import { withIntervalRequests } from '../../shared/services/judge-odds.ts';
import { adviseRole, type MarketAdvice, takeTurn } from '../../shared/services/optimize.ts';
import { planCalibration } from '../../shared/services/planner.ts';
import type { PreparedStudy } from '../../shared/services/prepare-market.ts';
import { addPart, partCount, planBatches, requestsOfPart, type Simulation } from '../../shared/services/simulate.ts';
import type { Pool } from './pool.ts';

// The commands that publish nothing call the stages' services directly, and keep everything in memory.

export interface CalibratedLogs extends Pick<GroupedLogs, 'account' | 'company' | 'rejected' | 'warnings'> {
  findings: Findings;
  evidence: Evidence;
}

/** It empties `ingested`, so that the logs can be freed once they are grouped. */
export async function calibrateLogs(pool: Pool, ingested: Ingested[], settings: Settings): Promise<CalibratedLogs> {
  const { groups, learnt, ...read } = groupLogs(ingested.splice(0), settings);
  const { calls, resamples } = planCalibration(groups, settings.calibration.bootstrap, pool.pace);
  const fits = await pool.each(
    groups,
    (group) => pool.run({ task: 'fitGroup', shared: settings, own: group }, calls > 1),
    'Calibrating',
  );
  const samples = fits.map(({ sample }, k) => ({ settings, group: groups[k], sample }));
  const spans = resamples.flat();
  const replicates = await pool.each(
    spans,
    (span) => pool.run({ task: 'resampleGroup', shared: samples[span.group], own: span }, resamples.length > 1),
    'Resampling',
  );
  // The distributions behind the intervals are slow to load, and a market without logs does not need them.
  const { concludeCalibration } = await import('../../shared/services/conclude-calibration.ts');
  const calibrations = fits.map(({ calibration }) => calibration);
  return { ...read, ...concludeCalibration(calibrations, { spans, replicates }, learnt, settings) };
}

export async function simulateAll(
  pool: Pool,
  simulation: Simulation,
  requests: SimulationRequest[],
  label?: string,
): Promise<Counts[]> {
  const batches = planBatches(simulation, requests, pool.pace);
  const totals: Counts[] = [];
  const simulatePart = async ({ part }: { part: number }): Promise<void> => {
    const call = { task: 'simulateRequests', shared: simulation, own: requestsOfPart(batches, part) } as const;
    addPart(totals, batches, part, await pool.run(call, partCount(batches) > 1));
  };
  await pool.each(parts(partCount(batches)), simulatePart, label);
  return totals;
}

export async function solveStudy(pool: Pool, study: PreparedStudy): Promise<MarketAdvice> {
  const progress = startStudy(study);
  let requests = takeTurn(study, progress, [], pool.pace);
  for (let turn = 1; requests.length > 0; turn++) {
    pool.report(`Optimizing: searching, turn ${turn}`);
    requests = takeTurn(study, progress, await simulateAll(pool, study, requests), pool.pace);
  }
  const shortlist = withIntervalRequests(study, buildShortlist(study, progress));
  return adviseRole(study, shortlist, await simulateAll(pool, study, shortlist.requests, 'Optimizing: verifying'));
}
