import { warning } from '../../warnings/warning.ts';
import { foldedJobKey } from './job-rows.ts';
import type { OfferRow } from './offers.ts';
import { concatReadings, discount, type Reading, type RowAudit, rowAt } from './rows.ts';

const termsOf = ({ offer }: OfferRow): string =>
  JSON.stringify([foldedJobKey(offer.job), [...offer.pay.values()], offer.accepted]);

/** A key that the rows of one application share. A person's id is not enough, since they may have had several offers. */
function applicationKey({ application, candidate, offer }: OfferRow): string | undefined {
  if (application !== null) return `application ${application}`;
  return candidate !== null && offer.requisitionId !== null ? `${candidate} ${offer.requisitionId}` : undefined;
}

/** The rows of each offer in one file. Rows with no id at all are one offer each, known by their contents. */
function groupRows(rows: OfferRow[]): Map<string, OfferRow[]> {
  const groups = new Map<string, OfferRow[]>();
  const seen = new Map<string, number>();
  for (const row of rows) {
    let key = applicationKey(row) ?? (row.named ? `id ${row.candidate} ${row.offer.id}` : undefined);
    if (key === undefined) {
      const contents = `${row.candidate} ${row.offer.time} ${row.offer.requisitionId} ${termsOf(row)}`;
      seen.set(contents, (seen.get(contents) ?? 0) + 1);
      key = `${contents} ${seen.get(contents)}`;
    }
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return groups;
}

/** Orders versions by their number, then by their date. An answer comes after no answer, and an acceptance last. */
function compareVersions(a: OfferRow, b: OfferRow): number {
  const answer = ({ offer, withdrawn }: OfferRow): number => Number(offer.accepted ?? (withdrawn ? -2 : -1));
  return (a.version ?? 0) - (b.version ?? 0) || (a.offer.time ?? 0) - (b.offer.time ?? 0) || answer(a) - answer(b);
}

/** Rows that share an id, with nothing that makes them versions, are the offers between which one candidate chose. */
function areAlternatives(rows: OfferRow[]): boolean {
  const answered = rows.filter(({ offer }) => offer.accepted !== null);
  const differ = (of: (row: OfferRow) => unknown): boolean => new Set(answered.map(of)).size > 1;
  return applicationKey(rows[0]) === undefined && !differ(({ version }) => version) && differ(termsOf);
}

/** The last version of an offer, if it was answered. Its other rows are accounted for. */
function lastVersion(rows: OfferRow[], audit: RowAudit): OfferRow[] {
  if (rows.length > 1 && areAlternatives(rows)) {
    discount(audit, 'several_offers', rows.length);
    return [];
  }
  const standing = rows.filter(({ withdrawn }) => !withdrawn);
  const last = standing.toSorted(compareVersions).at(-1);
  discount(audit, 'withdrawn', rows.length - standing.length);
  if (!last) return [];
  discount(audit, 'repeated', standing.length - 1);
  if (last.offer.accepted !== null) return [last];
  discount(audit, 'open');
  return [];
}

/** Files may each count their offers from 1, so rows that share only an id must also share a job to be one offer. */
function keyAcrossFiles(key: string, [row]: OfferRow[]): string {
  return applicationKey(row) ?? `${key} ${foldedJobKey(row.offer.job)}`;
}

/** Leaves the last version of each offer that was accepted or declined. The readings come in the order of their files. */
export function mergeOffers(readings: Reading<OfferRow>[]): Reading<OfferRow> {
  const all = concatReadings(readings);
  const latest = new Map<string, OfferRow[]>();
  const changed: [OfferRow, OfferRow][] = [];
  for (const { records } of readings) {
    for (const [own, rows] of groupRows(records)) {
      const key = keyAcrossFiles(own, rows);
      const earlier = latest.get(key) ?? [];
      discount(all, 'repeated', earlier.length);
      const answered = earlier.findLast(({ offer }) => offer.accepted !== null);
      if (answered && !rows.some((row) => termsOf(row) === termsOf(answered))) changed.push([answered, rows[0]]);
      latest.set(key, rows);
    }
  }
  const kept = new Set([...latest.values()].flatMap((rows) => lastVersion(rows, all)));
  all.records = all.records.filter((row) => kept.has(row));
  const weighed = all.account.rows_unused.several_offers;
  if (weighed) all.warnings.push(warning('offers_share_an_id', { rows: weighed }));
  if (changed.length > 0) {
    const [older, later] = changed[0].map(({ offer }) => rowAt(offer.place));
    all.warnings.push(
      warning(
        'files_disagree',
        { count: changed.length, noun: 'offer', line: older.line, later },
        { file: older.file },
      ),
    );
  }
  return all;
}
