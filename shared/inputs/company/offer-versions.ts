import { latestDate, oldestFirst } from '../../formats/file-order.ts';
import { WAREHOUSE } from '../../store/layout.ts';
import { warning } from '../../warnings/warning.ts';
import { JOB_PARTS } from './job.ts';
import { foldedJobKey } from './job-rows.ts';
import { openedAt, payDiffers } from './offer-pay.ts';
import type { OfferRow } from './offers.ts';
import { concatReadings, discount, type Reading, type RowAudit, rowAt } from './rows.ts';

/** What the rows of one offer share. It is a number where it is the hash of an application's id. */
type Key = number | string;

const termsOf = ({ offer }: OfferRow): string =>
  JSON.stringify([foldedJobKey(offer.job), [...offer.pay.values()], offer.accepted]);

/** A key that the rows of one application share. A person's id is not enough, since they may have had several offers. */
function applicationKey({ application, candidate, offer }: OfferRow): Key | undefined {
  if (application !== null) return application;
  return candidate !== null && offer.requisitionId !== null ? `${candidate} ${offer.requisitionId}` : undefined;
}

/** The rows of each offer in one file. Rows with no id at all are one offer each, known by their contents. */
function groupRows(rows: OfferRow[]): Map<Key, OfferRow[]> {
  const groups = new Map<Key, OfferRow[]>();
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
  return (
    (a.version ?? 0) - (b.version ?? 0) ||
    (a.day ?? 0) - (b.day ?? 0) ||
    (a.offer.time ?? 0) - (b.offer.time ?? 0) ||
    answer(a) - answer(b)
  );
}

/** Rows that share an id, with nothing that makes them versions, are the offers between which one candidate chose. */
function areAlternatives(rows: OfferRow[]): boolean {
  const answered = rows.filter(({ offer }) => offer.accepted !== null);
  const differ = (of: (row: OfferRow) => unknown): boolean => new Set(answered.map(of)).size > 1;
  return applicationKey(rows[0]) === undefined && !differ(({ version }) => version) && differ(termsOf);
}

/** The versions of an offer that were sent, in order, up to the one with the final answer. Without that there are none. */
function sentVersions(rows: OfferRow[], audit: RowAudit): OfferRow[] {
  if (rows.length > 1 && areAlternatives(rows)) {
    discount(audit, 'several_offers', rows.length);
    return [];
  }
  if (rows.length === 1 && !rows[0].withdrawn && rows[0].offer.accepted !== null) return rows;
  const sorted = rows.toSorted(compareVersions);
  const standing = sorted.filter(({ withdrawn }) => !withdrawn);
  const last = standing.findLast(({ sent }) => sent) ?? standing.at(-1);
  const answered = last && last.offer.accepted !== null ? [last] : [];
  const earlier = answered.flatMap((final) =>
    sorted
      .slice(0, sorted.indexOf(final))
      .filter((row) => row.sent && (row.version !== final.version || termsOf(row) !== termsOf(final))),
  );
  const superseded = new Set(earlier);
  for (const row of rows) {
    // The account has always called a warehouse copy's other versions superseded, and a file's repeated.
    if (superseded.has(row)) discount(audit, row.offer.place.file?.startsWith(WAREHOUSE) ? 'superseded' : 'repeated');
    else if (row !== last) discount(audit, row.withdrawn ? 'withdrawn' : 'repeated');
    else if (answered.length === 0) discount(audit, 'open');
  }
  return [...earlier, ...answered];
}

/** A version that was replaced on its own day is an edit, unless the candidate had answered it. */
function withoutEdits(versions: OfferRow[]): OfferRow[] {
  return versions.filter(({ offer, day }, k) => offer.accepted !== null || day === null || day !== versions[k + 1].day);
}

/** The opening's terms with the final answer. What the opening leaves out of its job and date comes from the last version. */
function withFinalAnswer({ offer: first }: OfferRow, final: OfferRow): OfferRow {
  const { revised, ...last } = final.offer;
  const job = { ...first.job };
  for (const part of JOB_PARTS) job[part] ??= last.job[part];
  const offer = {
    ...last,
    ...openedAt(first.pay, revised ?? last.pay),
    job,
    time: first.time ?? last.time,
    writtenIn: first.writtenIn,
    referencePay: first.referencePay ?? last.referencePay,
    covariates: first.covariates,
    place: first.place,
  };
  return { ...final, offer };
}

const hasPay = ({ offer, faulty }: OfferRow): boolean => !faulty && offer.pay.values().next().value !== null;

/**
 * Whether a row of an earlier file is a version that a later file leaves out, and not a row that it corrects. Without
 * numbers, such a version has an earlier day and other pay, and was not accepted.
 */
function isOtherVersion(row: OfferRow, later: OfferRow[]): boolean {
  const { offer, version, day } = row;
  return later.every((one) => {
    if (version !== null && one.version !== null) return version !== one.version;
    const isEarlier = day !== null && one.day !== null && day < one.day;
    return isEarlier && applicationKey(row) !== undefined && !offer.accepted && payDiffers(offer.pay, one.offer.pay);
  });
}

/** Gives each answered offer one record, in the place of the row that has its answer. */
function keepOpenings(all: Reading<OfferRow>, offers: OfferRow[][]): void {
  const histories = offers.map((rows) => sentVersions(rows, all)).filter(({ length }) => length > 0);
  const kept = new Map<OfferRow, OfferRow>();
  const unread: OfferRow[] = [];
  for (const versions of histories.map(withoutEdits)) {
    const final = versions[versions.length - 1];
    const opening = versions.find(hasPay) ?? final;
    if (opening !== versions[0] && hasPay(opening)) unread.push(versions[0]);
    kept.set(final, opening === final ? final : withFinalAnswer(opening, final));
  }
  all.records = all.records.map((row) => kept.get(row)).filter((row) => row !== undefined);
  if (unread.length > 0)
    all.warnings.push(warning('opening_pay_unknown', { count: unread.length, first: rowAt(unread[0].offer.place) }));
  const showsOpenings =
    histories.some(({ length }) => length > 1) ||
    all.records.some(({ offer }) => offer.revised) ||
    all.records.every(({ showsOpening }) => showsOpening);
  if (!showsOpenings) all.warnings.push(warning('offers_may_hold_final_pay', {}));
}

/** Files may each count their offers from 1, so rows that share only an id must also share a job to be one offer. */
function keyAcrossFiles(key: Key, [row]: OfferRow[]): Key {
  return applicationKey(row) ?? `${key} ${foldedJobKey(row.offer.job)}`;
}

/**
 * The files from the oldest to the newest. An export is as new as its latest offer. A file with under half of the
 * offers that another has up to that day may be a list of corrections, so its dates say nothing of its age.
 */
function byAge(readings: Reading<OfferRow>[]): { records: OfferRow[] }[] {
  const files = readings
    .filter(({ records }) => records.length > 0)
    .map(({ records }) => ({
      records,
      file: rowAt(records[0].offer.place).file,
      dates: records.flatMap(({ offer }) => offer.time ?? []),
    }));
  return oldestFirst(files, ({ dates }) => {
    const last = latestDate(dates);
    if (last === undefined) return undefined;
    const isPart = files.some(
      (other) =>
        other.dates.some((date) => date > last) && other.dates.filter((date) => date <= last).length > 2 * dates.length,
    );
    return isPart ? undefined : last;
  });
}

/** The rows of each offer, of which a later file's replace an earlier one's. */
function groupAcrossFiles(
  files: { records: OfferRow[] }[],
  all: RowAudit,
): { offers: OfferRow[][]; changed: [OfferRow, OfferRow][] } {
  const latest = new Map<Key, OfferRow[]>();
  const changed: [OfferRow, OfferRow][] = [];
  for (const { records } of files) {
    for (const [own, rows] of groupRows(records)) {
      const key = keyAcrossFiles(own, rows);
      const known = latest.get(key);
      if (!known) {
        latest.set(key, rows);
        continue;
      }
      const others = known.filter((row) => isOtherVersion(row, rows));
      const earlier = known.filter((row) => !others.includes(row));
      discount(all, 'repeated', earlier.length);
      const answered = earlier.findLast(({ offer }) => offer.accepted !== null);
      if (answered && !rows.some((row) => termsOf(row) === termsOf(answered))) changed.push([answered, rows[0]]);
      latest.set(key, [...others, ...rows]);
    }
  }
  return { offers: [...latest.values()], changed };
}

/** Leaves the opening of each offer that ended accepted or declined. */
export function mergeOffers(readings: Reading<OfferRow>[]): Reading<OfferRow> {
  const all = concatReadings(readings);
  const { offers, changed } =
    readings.length === 1
      ? { offers: [...groupRows(all.records).values()], changed: [] }
      : groupAcrossFiles(byAge(readings), all);
  keepOpenings(all, offers);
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
