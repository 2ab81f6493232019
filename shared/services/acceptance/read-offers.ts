import type { OwnIds } from '../../../data-schemas/predict-result.ts';
import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import type { Table } from '../../formats/tables/table.ts';
import { applyHoursToOffers } from '../../inputs/company/local-hours.ts';
import { soleCurrency, written } from '../../inputs/company/money.ts';
import { offerRowsIn, openOffers } from '../../inputs/company/offers.ts';
import type { Job, OfferRecord } from '../../inputs/company/records.ts';
import { Row } from '../../inputs/company/rows.ts';
import { unifySpelling } from '../../inputs/company/spelling.ts';
import { renameJobs } from '../../inputs/crosswalk/rename.ts';
import { badRows } from '../../inputs/logs/merge.ts';
import { nameOccupations } from '../../inputs/wages/benchmarks.ts';
import type { AcceptanceModel } from '../../pay/offer-terms.ts';
import type { Warning } from '../../warnings/warning.ts';

/** An offer that nobody has answered, with the ids that its row gives. */
export interface DraftOffer {
  offer: OfferRecord;
  ids: OwnIds;
}

/** Every row needs an answer, so one bad row refuses the table. */
export function draftsIn(table: Table, settings: Settings): { drafts: DraftOffer[]; warnings: Warning[] } {
  const reading = offerRowsIn(table, settings, 'predict');
  if (reading.rejected.length > 0) throw new InputError(badRows(reading.rejected));
  soleCurrency(reading.currencies);
  const drafts = reading.records.map(({ offer }, index) => {
    const idIn = (name: string): string | null => new Row(table, index).text(written(name)) || null;
    const [candidate_id, application_id] = ['candidate_id', 'application_id'].map(idIn);
    return { offer, ids: { requisition_id: offer.requisitionId, candidate_id, application_id } };
  });
  return { drafts, warnings: reading.warnings };
}

/** Spells some rows' jobs as the model does. */
export function respellJobs(rows: { job: Job }[], { references, occupations, offerNames = [] }: AcceptanceModel): void {
  renameJobs(rows, offerNames);
  nameOccupations(new Map(occupations), [rows]);
  unifySpelling([references.past, references.benchmarks, references.bands, rows]);
}

/** Reads a table like the offer log without `chosen`. */
export async function readOffersToPredict(
  source: Source,
  given: Settings,
  model: AcceptanceModel,
): Promise<ReturnType<typeof draftsIn> & { offers: OfferRecord[] }> {
  const settings = { ...given, currency: model.currency ?? given.currency };
  const read = draftsIn(await openOffers(source, settings, 'predict'), settings);
  const offers = read.drafts.map(({ offer }) => offer);
  respellJobs(offers, model);
  applyHoursToOffers(offers, settings);
  return { ...read, offers };
}
