import { posix } from 'node:path';
import { marketItems } from '../../data-schemas/market.ts';
import type { Settings } from '../../data-schemas/settings.ts';
import { InputError } from '../errors.ts';
import { readDocument } from '../formats/document.ts';
import type { FileKind } from '../inputs/kinds/names.ts';
import { isOfKind } from '../inputs/kinds/names.ts';
import type { MarketSource } from '../inputs/market/market.ts';
import { mapLimited } from '../store/map-limited.ts';
import type { Entry, Store } from '../store/store.ts';

export function filesOf<T extends Entry>(files: T[], ...kinds: Exclude<FileKind, 'other'>[]): T[] {
  return files.filter(({ key }) => kinds.some((kind) => isOfKind(key, kind)));
}

/** A market of a workspace. The tables that it names must be among the inputs. */
export function marketSource(store: Store, files: Entry[], market: Entry, { format }: Settings): MarketSource {
  return {
    format,
    file: store.open(market),
    async table(path) {
      const wanted = posix.join(posix.dirname(market.key), path.replaceAll('\\', '/'));
      const found = files.find(({ key }) => key.normalize() === wanted.normalize());
      return found && store.open(found);
    },
  };
}

/** The settings with the columns to read from offer logs: unless they name some, the markets' items. */
export async function withOfferItems(store: Store, files: Entry[], settings: Settings): Promise<Settings> {
  if (settings.offers?.items || filesOf(files, 'offers').length === 0) return settings;
  const names = await mapLimited(filesOf(files, 'market'), (entry) =>
    readDocument(store.open(entry), marketItems).then(
      ({ value }) => [...(value.items?.keys() ?? [])],
      // A market that cannot be read fails alone, later.
      (error) => (error instanceof InputError ? [] : Promise.reject(error)),
    ),
  );
  return { ...settings, offers: { ...settings.offers, items: [...new Set(names.flat())] } };
}
