import type { Manifest } from '../../data-schemas/manifest.ts';
import type { Row } from '../../data-schemas/tables.ts';
import type { Company } from '../inputs/company/records.ts';
import { counted } from '../text/format.ts';

/** When a run's data last changed. A run from before release 0.3 read them no later than it was first written. */
export function inputsChangedAt({ inputs_changed_at, pinned_at, finished_at }: Row<'runs'>): string {
  return inputs_changed_at ?? [pinned_at, finished_at].sort()[0];
}

type NewestDates = Pick<Manifest, 'newest_offer' | 'newest_benchmark'>;

const DAY_MS = 86_400_000;

function newestDay(times: (number | null)[]): string | undefined {
  const dated = times.filter((time) => time !== null);
  return dated.length > 0 ? new Date(dated.reduce((a, b) => Math.max(a, b))).toISOString().slice(0, 10) : undefined;
}

export function newestDates({ offers, benchmarks }: Pick<Company, 'offers' | 'benchmarks'>): NewestDates {
  return {
    newest_offer: newestDay(offers.map(({ time }) => time)),
    newest_benchmark: newestDay(benchmarks.map(({ asOf }) => asOf)),
  };
}

/** How old the newest past offer and the salary survey were at the time of the inputs, as far as they are dated. */
export function describeAges({ newest_offer, newest_benchmark }: NewestDates, inputsAt: string): string[] {
  const describe = (noun: string, day: string | undefined): string[] => {
    if (day === undefined) return [];
    const days = Math.floor((Date.parse(inputsAt) - Date.parse(day)) / DAY_MS);
    return [`${noun} ${day}${days > 0 ? `, ${counted(days, 'day')} earlier` : ''}`];
  };
  return [...describe('newest offer', newest_offer), ...describe('newest salary survey', newest_benchmark)];
}
