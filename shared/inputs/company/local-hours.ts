import type { Settings } from '../../../data-schemas/settings.ts';
import { tidy } from '../../model/numerics/tidy.ts';
import { foldLabel } from '../../text/labels.ts';
import { PERCENTILES } from './columns.ts';
import { indexByJob } from './job.ts';
import { hoursAt } from './pay-basis.ts';
import { payItemsOf } from './pay-items.ts';
import type { Company, Job, OfferRecord, WrittenIn } from './records.ts';

// A row may learn its location only when the tables are joined: from the crosswalk, or from its requisition.

interface Paid {
  job: Job;
  writtenIn?: WrittenIn;
}

/** Gives a row of hourly pay its location's hours, and returns a function that corrects its yearly amounts. */
function retime(row: Paid, settings: Settings): ((amount: number) => number) | undefined {
  const { writtenIn } = row;
  const [before, hours] = [writtenIn?.hours, hoursAt(settings, row.job.location)];
  if (!writtenIn || writtenIn.ownHours || !before || !hours || hours === before) return undefined;
  row.writtenIn = { ...writtenIn, hours };
  return (amount) => tidy((amount * hours) / before);
}

/** A row of hourly pay that holds everywhere is copied for each location whose hours differ from its own. */
function withLocalCopies<T extends Paid>(rows: T[], locations: string[], settings: Settings): T[] {
  const rowFor = indexByJob(rows);
  const everywhere = rows.filter(
    ({ job, writtenIn }) => job.location === null && writtenIn?.hours && !writtenIn.ownHours,
  );
  const copies = everywhere.flatMap((row) =>
    locations
      .filter((location) => (hoursAt(settings, location) ?? row.writtenIn?.hours) !== row.writtenIn?.hours)
      .map((location) => ({ ...row, job: { ...row.job, location } }))
      .filter(({ job }) => rowFor(job) === row),
  );
  return [...rows, ...copies];
}

/** An item that is a share of the salary follows it. */
export function applyHoursToOffers(offers: OfferRecord[], settings: Settings): void {
  const [salary, ...others] = payItemsOf(settings);
  const following = [salary, ...others.filter(({ percentOf }) => percentOf === salary.name)];
  for (const offer of offers) {
    const correct = retime(offer, settings);
    for (const pay of correct ? [offer.pay, offer.revised] : [])
      for (const { name } of following) {
        const amount = pay?.get(name);
        if (amount && correct) pay?.set(name, correct(amount));
      }
  }
}

/** Makes the hourly pay of bands, benchmarks and offers yearly by the hours under `locations`. */
export function applyLocalHours(company: Company, settings: Settings): void {
  if (!settings.locations) return;
  const labels = [...company.requisitions, ...company.offers].flatMap(({ job }) => job.location ?? []);
  const locations = [...new Map(labels.map((label) => [foldLabel(label), label])).values()];
  company.bands = withLocalCopies(company.bands, locations, settings);
  company.benchmarks = withLocalCopies(company.benchmarks, locations, settings);
  for (const band of company.bands) {
    const correct = retime(band, settings);
    if (correct) [band.min, band.max] = [band.min, band.max].map(correct);
  }
  for (const benchmark of company.benchmarks) {
    const correct = retime(benchmark, settings);
    for (const name of PERCENTILES) if (correct && benchmark[name]) benchmark[name] = correct(benchmark[name]);
  }
  applyHoursToOffers(company.offers, settings);
}
