import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { MARKET_TEXT_FIELDS, marketFile } from '../../data-schemas/market.ts';
import type { Settings } from '../../data-schemas/settings.ts';
import { InputError } from '../../shared/errors.ts';
import { readDocument } from '../../shared/formats/document.ts';
import { type Evidence, NO_EVIDENCE } from '../../shared/inputs/market/evidence.ts';
import type { MarketSource } from '../../shared/inputs/market/market.ts';
import { type Overrides, override, readSettings } from '../../shared/inputs/settings.ts';
import { layoutProblems, tableFiles } from '../../shared/services/check-inputs.ts';
import { ingestPart } from '../../shared/services/ingest-part.ts';
import { filesOf, withOfferItems } from '../../shared/services/input-files.ts';
import { FolderStore, fileSource } from '../../shared/store/folder.ts';
import { listInputs } from '../../shared/store/list-inputs.ts';
import type { Entry, Store } from '../../shared/store/store.ts';
import { calibrateLogs } from '../driver/in-memory.ts';
import { type Pool, withPool } from '../driver/pool.ts';
import type { Sharing } from './options.ts';

export interface LoneMarket {
  pool: Pool;
  source: MarketSource;
  settings: Settings;
  evidence: Evidence;
}

function workspaceOf(market: string): string | undefined {
  const full = resolve(market);
  const inside = full.lastIndexOf(`${sep}inputs${sep}markets${sep}`);
  return inside < 0 ? undefined : full.slice(0, inside + 1);
}

/** Whether anything in a market is left to the logs. */
async function needsEvidence({ file }: MarketSource): Promise<boolean> {
  const { employers, candidates, candidate_rationality } = (await readDocument(file, marketFile, MARKET_TEXT_FIELDS))
    .value;
  const open = [...employers.map(({ rationality }) => rationality), candidate_rationality];
  if (open.some((rationality) => rationality === undefined || rationality === 'calibrated')) return true;
  return (
    employers.some(({ weights }) => !weights) ||
    !Array.isArray(candidates) ||
    candidates.some(({ weights, rationality }) => !weights || rationality === 'calibrated')
  );
}

async function evidenceIn(store: Store, files: Entry[], given: Settings, pool: Pool): Promise<Evidence> {
  const problems = layoutProblems(files);
  if (problems.length > 0) throw new InputError(problems);
  const settings = await withOfferItems(store, files, given);
  const tables = tableFiles(files);
  const ingested = await pool.each(tables, (entry) => ingestPart(store, files, entry, settings), 'Reading logs');
  return (await calibrateLogs(pool, ingested, settings)).evidence;
}

/**
 * Sets up the work on one market file. If the file lies in a workspace's inputs/markets, that workspace's settings and
 * logs apply, so the answer agrees with a run's. Nothing is written there.
 */
export async function withLoneMarket<T>(
  path: string,
  sharing: Sharing,
  overrides: Overrides,
  work: (market: LoneMarket) => Promise<T>,
): Promise<T> {
  const source: MarketSource = {
    file: await fileSource(path),
    async table(named) {
      const table = isAbsolute(named) ? named : join(dirname(path), named.replaceAll('\\', '/'));
      return existsSync(table) ? fileSource(table) : undefined;
    },
  };
  const workspace = workspaceOf(path);
  return withPool(sharing, async (pool) => {
    const store = new FolderStore(workspace ?? '.');
    const files = workspace ? await listInputs(store) : [];
    const [settingsFile] = filesOf(files, 'settings');
    const settings = override(await readSettings(settingsFile && store.open(settingsFile)), overrides);
    const usesLogs = filesOf(files, 'log', 'offers').length > 0 && (await needsEvidence(source));
    const evidence = usesLogs ? await evidenceIn(store, files, settings, pool) : NO_EVIDENCE;
    return work({ pool, source: { ...source, format: settings.format }, settings, evidence });
  });
}
