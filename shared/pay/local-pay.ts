import type { Settings } from '../../data-schemas/settings.ts';
import { codesOf } from '../formats/tables/currency.ts';
import type { History } from '../inputs/company/history.ts';
import { jobKey } from '../inputs/company/job.ts';
import { HOURS_PER_YEAR, hoursAt, locationIn, periodsInYear } from '../inputs/company/pay-basis.ts';
import type { Job, OfferRecord, WrittenIn } from '../inputs/company/records.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { memoize } from '../model/collections/memoize.ts';
import { oncePerJob } from '../model/collections/per-job.ts';
import type { PayUnit } from '../model/requisition/pay-unit.ts';
import { compareText } from '../text/labels.ts';

/** The unit in which some pay was written. `home` is the workspace's currency, which an amount without a mark is in. */
export function unitOfWritten(written: WrittenIn | undefined, home: string | null, settings: Settings): PayUnit {
  const { currency: mark = null, per = 'year', hours = settings.hours_per_year ?? HOURS_PER_YEAR } = written ?? {};
  const codes = mark === null || (home !== null && codesOf(mark).includes(home)) ? [] : codesOf(mark);
  const [currency, rate] = [...(settings.exchange_rates ?? [])].find(([code]) => codes.includes(code)) ?? [home, 1];
  return { currency, per, rate, periods: periodsInYear(per, hours) ?? 1 };
}

/** How most of some offers were written. The order of the rows does not settle a tie. */
function commonestWriting(offers: OfferRecord[]): WrittenIn | undefined {
  const all = offers.flatMap(({ writtenIn }) => writtenIn ?? []);
  const ways = [...groupBy(all, ({ currency, per, hours }) => `${currency} ${per} ${hours}`)];
  return ways.sort(([a, some], [b, others]) => others.length - some.length || compareText(a, b))[0]?.[1][0];
}

function writingBy(offers: OfferRecord[], keyOf: (job: Job) => string): (job: Job) => WrittenIn | undefined {
  const keyOfJob = oncePerJob(keyOf);
  const groups = groupBy(offers, ({ job }) => keyOfJob(job));
  const wayOf = memoize((key: string) => commonestWriting(groups.get(key) ?? []));
  return (job) => wayOf(keyOfJob(job));
}

type RowFinder = (job: Job) => { writtenIn?: WrittenIn } | undefined;

/**
 * Returns a function that gives the unit in which a job is paid. That is the one of its band, else of its offers, else
 * of its survey row. Its location's currency outranks them all, and the location's other offers outrank the survey's.
 */
export function payUnitFinder(
  { offers, currency: home }: History,
  bandOf: RowFinder,
  benchmarkOf: RowFinder,
  settings: Settings,
): (job: Job) => PayUnit {
  const [ofJob, ofLocation] = [writingBy(offers, jobKey), writingBy(offers, ({ location }) => location ?? '')];
  return (job) => {
    const [band, offered, survey] = [bandOf(job)?.writtenIn, ofJob(job), benchmarkOf(job)?.writtenIn];
    const marked = [locationIn(settings, job.location), band, offered, ofLocation(job), survey];
    const { per = 'year', hours } = band ?? offered ?? survey ?? {};
    return unitOfWritten(
      {
        currency: marked.find((one) => one?.currency)?.currency ?? null,
        per,
        // A band is made yearly by its own hours, and only those lead back to its rates.
        hours: band ? hours : (hoursAt(settings, job.location) ?? hours),
      },
      home,
      settings,
    );
  };
}
