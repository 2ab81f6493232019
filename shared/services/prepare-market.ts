import type { Settings } from '../../data-schemas/settings.ts';
import type { Evidence } from '../inputs/market/evidence.ts';
import { type Assumed, type MarketSource, readRole } from '../inputs/market/market.ts';
import { planStudy, type Study } from '../model/study/study.ts';
import { checkSize, type Pace } from './planner.ts';

export type PreparedStudy = Study & Assumed;

/** Reads one market, and sets out what is to be asked about it. `whole` adds the frontier and the what-ifs. */
export async function prepareMarket(
  source: MarketSource,
  evidence: Evidence,
  settings: Settings,
  { pace, whole }: { pace: Pace; whole: boolean },
): Promise<PreparedStudy> {
  const { warnings, ...role } = await readRole(source, evidence);
  const study = planStudy(role, settings.search, settings.seed, whole);
  checkSize(study, pace, source.file.name);
  return { ...study, warnings };
}
