// EventBridge Scheduler's expressions. Minutes and hours are checked and not kept, since cycles are watched by the day.

export type DayRule =
  | { kind: 'monthDays'; days: number[]; beforeEnd: number[] }
  /** `15W`, or `LW` for the last day. */
  | { kind: 'nearestWeekday'; day: number | 'last' }
  /** Sunday is 1. `week` is the 2 of `MON#2`, or the L of `6L`. */
  | { kind: 'weekDays'; days: number[]; week?: number | 'last' };

export interface Cron {
  kind: 'cron';
  day: DayRule;
  months: number[];
  years: number[];
}

export type Schedule = Cron | { kind: 'rate'; minutes: number };

export class ScheduleError extends Error {
  override name = 'ScheduleError';
}

interface Field {
  name: string;
  least: number;
  most: number;
  labels?: string[];
}

const MINUTE: Field = { name: 'minute', least: 0, most: 59 };
const HOUR: Field = { name: 'hour', least: 0, most: 23 };
const MONTH_DAY: Field = { name: 'day of the month', least: 1, most: 31 };
const MONTH: Field = {
  name: 'month',
  least: 1,
  most: 12,
  labels: 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' '),
};
const WEEK_DAY: Field = {
  name: 'day of the week',
  least: 1,
  most: 7,
  labels: 'SUN MON TUE WED THU FRI SAT'.split(' '),
};
const YEAR: Field = { name: 'year', least: 1970, most: 2199 };
const WEEK: Field = { name: 'week after #', least: 1, most: 5 };

const MINUTES_IN: Record<string, number> = { minute: 1, hour: 60, day: 1440 };

function parseValue(text: string, { name, least, most, labels = [] }: Field): number {
  const value = /^\d+$/.test(text) ? Number(text) : least + labels.indexOf(text);
  if (value >= least && value <= most) return value;
  const named = labels.length > 0 ? `, or ${labels[0]} to ${labels.at(-1)}` : '';
  throw new ScheduleError(`The ${name} cannot be "${text}". Use ${least} to ${most}${named}`);
}

/** A list of values, ranges and steps. A range may wrap, as 20-2 does. */
function parseList(text: string, field: Field): number[] {
  const { least, most } = field;
  const size = most - least + 1;
  return text.split(',').flatMap((term) => {
    const [, from = term, to, step] = /^([^-/]+)(?:-([^-/]+))?(?:\/([^-/]+))?$/.exec(term) ?? [];
    const all = from === '*' && !to;
    const first = all ? least : parseValue(from, field);
    const open = all || step ? most : first;
    const span = ((to ? parseValue(to, field) : open) - first + size) % size;
    const stride = step ? parseValue(step, { name: `step of the ${field.name}`, least: 1, most: size }) : 1;
    return Array.from(
      { length: Math.floor(span / stride) + 1 },
      (_, k) => least + ((first - least + k * stride) % size),
    );
  });
}

function parseMonthDays(text: string): DayRule {
  if (text === 'LW') return { kind: 'nearestWeekday', day: 'last' };
  if (text.endsWith('W')) return { kind: 'nearestWeekday', day: parseValue(text.slice(0, -1), MONTH_DAY) };
  const terms = text.split(',');
  const fromEnd = (term: string): boolean => /^L(-\d+)?$/.test(term);
  return {
    kind: 'monthDays',
    days: terms.filter((term) => !fromEnd(term)).flatMap((term) => parseList(term, MONTH_DAY)),
    beforeEnd: terms.filter(fromEnd).map((term) => Number(term.slice(2))),
  };
}

function parseWeekDays(text: string): DayRule {
  if (text === 'L') return { kind: 'weekDays', days: [WEEK_DAY.most] };
  const [, day, week] = /^(\w+?)(?:L|#(.*))$/.exec(text) ?? [];
  if (!day) return { kind: 'weekDays', days: parseList(text, WEEK_DAY) };
  return {
    kind: 'weekDays',
    days: [parseValue(day, WEEK_DAY)],
    week: week === undefined ? 'last' : parseValue(week, WEEK),
  };
}

/** Throws a ScheduleError for an expression that AWS documents as invalid. */
export function parseSchedule(expression: string): Schedule {
  const [, count, unit] = /^rate\((0*[1-9]\d*) (minute|hour|day)s?\)$/.exec(expression) ?? [];
  if (count) return { kind: 'rate', minutes: Number(count) * MINUTES_IN[unit] };
  const [, fields] = /^cron\(((?:\S+ ){5}\S+)\)$/.exec(expression) ?? [];
  if (!fields) throw new ScheduleError('Write it as cron(0 6 1 * ? *), rate(7 days) or off');
  const [minute, hour, monthDay, month, weekDay, year] = fields.toUpperCase().split(' ');
  if ((monthDay === '?') === (weekDay === '?'))
    throw new ScheduleError(
      'Exactly one of the day of the month and the day of the week must be ?, as in cron(0 6 1 * ? *) or cron(0 6 ? * MON *)',
    );
  parseList(minute, MINUTE);
  parseList(hour, HOUR);
  const day = weekDay === '?' ? parseMonthDays(monthDay) : parseWeekDays(weekDay);
  return { kind: 'cron', day, months: parseList(month, MONTH), years: parseList(year, YEAR) };
}
