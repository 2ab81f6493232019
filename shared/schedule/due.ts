import type { Cron, DayRule, Schedule } from './parse.ts';

// When a schedule was due. A calendar day is held as the time of its midnight in UTC, whatever its own time zone.

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;
const [SUNDAY, SATURDAY] = [1, 7];

/** The days of a month that a rule picks. January is 1. */
function daysPicked(rule: DayRule, year: number, month: number): number[] {
  const last = new Date(Date.UTC(year, month, 0)).getUTCDate();
  const days = Array.from({ length: last }, (_, k) => k + 1);
  const weekDay = (day: number): number => new Date(Date.UTC(year, month - 1, day)).getUTCDay() + 1;
  if (rule.kind === 'monthDays')
    return days.filter((day) => rule.days.includes(day) || rule.beforeEnd.includes(last - day));
  if (rule.kind === 'weekDays') {
    const matching = days.filter((day) => rule.days.includes(weekDay(day)));
    if (rule.week === undefined) return matching;
    return rule.week === 'last' ? matching.slice(-1) : matching.slice(rule.week - 1, rule.week);
  }
  const wanted = rule.day === 'last' ? last : rule.day;
  if (wanted > last) return [];
  const working = days.filter((day) => ![SUNDAY, SATURDAY].includes(weekDay(day)));
  return working.sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted)).slice(0, 1);
}

/** The last calendar day, up to and including `until`, on which the schedule fires. */
export function lastDueDay({ day, months, years }: Cron, until: number): number | undefined {
  const descending = (values: number[]): number[] => values.toSorted((a, b) => b - a);
  for (const year of descending(years)) {
    for (const month of descending(months).filter((one) => Date.UTC(year, one - 1) <= until)) {
      const due = daysPicked(day, year, month)
        .map((date) => Date.UTC(year, month - 1, date))
        .findLast((time) => time <= until);
      if (due !== undefined) return due;
    }
  }
  return undefined;
}

function calendarDay(time: number, timeZone: string): number {
  const parts = new Intl.DateTimeFormat('en-US', { timeZone }).formatToParts(time);
  const part = (name: string): number => Number(parts.find(({ type }) => type === name)?.value);
  return Date.UTC(part('year'), part('month') - 1, part('day'));
}

/** Whether a cycle has gone by without a run. Each cycle gets a whole further day in which to finish. */
export function isCycleMissed(schedule: Schedule, timeZone: string, lastRun: number, now: number): boolean {
  if (schedule.kind === 'rate') return now - lastRun > schedule.minutes * MINUTE_MS + DAY_MS;
  const due = lastDueDay(schedule, calendarDay(now, timeZone) - 2 * DAY_MS);
  return due !== undefined && calendarDay(lastRun, timeZone) < due;
}
