import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import { applyHoursToOffers } from '../../inputs/company/local-hours.ts';
import { soleCurrency } from '../../inputs/company/money.ts';
import { readOfferRows } from '../../inputs/company/offers.ts';
import type { OfferRecord } from '../../inputs/company/records.ts';
import { unifySpelling } from '../../inputs/company/spelling.ts';
import { renameJobs } from '../../inputs/crosswalk/rename.ts';
import { badRows } from '../../inputs/logs/merge.ts';
import { nameOccupations } from '../../inputs/wages/benchmarks.ts';
import type { AcceptanceModel } from '../../pay/offer-terms.ts';
import type { Warning } from '../../warnings/warning.ts';

/**
 * Reads a table like the offer log without `chosen`, with its jobs spelt as the model spells them. Every row needs an
 * answer, so one bad row refuses the table.
 */
export async function readOffersToPredict(
  source: Source,
  settings: Settings,
  { currency, references, occupations, offerNames = [] }: AcceptanceModel,
): Promise<{ offers: OfferRecord[]; warnings: Warning[] }> {
  const reading = await readOfferRows(source, { ...settings, currency: currency ?? settings.currency }, 'predict');
  if (reading.rejected.length > 0) throw new InputError(badRows(reading.rejected));
  soleCurrency(reading.currencies);
  const offers = reading.records.map(({ offer }) => offer);
  renameJobs(offers, offerNames);
  applyHoursToOffers(offers, settings);
  nameOccupations(new Map(occupations), [offers]);
  unifySpelling([references.past, references.benchmarks, references.bands, offers]);
  return { offers, warnings: reading.warnings };
}
