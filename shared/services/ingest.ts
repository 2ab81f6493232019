import type { Settings } from '../../data-schemas/settings.ts';
import type { Source } from '../formats/source.ts';
import type { ChoiceLog } from '../inputs/logs/choice-log.ts';
import { readHiringLog } from '../inputs/logs/hiring-log.ts';
import { readOfferLog } from '../inputs/logs/offer-log.ts';
import { kindOf } from '../store/layout.ts';

/** One table of a workspace, with its mapped columns alone. */
export interface Ingested {
  kind: 'log' | 'offers';
  log: ChoiceLog;
}

/** Reads one table of a workspace. The folder in the source's name says what it holds. */
export async function ingestTable(source: Source, settings: Settings): Promise<Ingested> {
  return kindOf(source.name) === 'log'
    ? { kind: 'log', log: await readHiringLog(source, settings, true) }
    : { kind: 'offers', log: await readOfferLog(source, settings) };
}
