import { expect, test } from 'vitest';
import { optionsOf } from '../../../infra/deployment/options.ts';
import { isCycleMissed, lastDueDay } from '../../../shared/schedule/due.ts';
import { parseSchedule } from '../../../shared/schedule/parse.ts';

test.for([
  ['cron(0 6 1 * * *)', 'must be ?'],
  ['cron(0 6 ? * ? *)', 'must be ?'],
  ['cron(0 6 1 * *)', 'Write it as'],
  ['cron(60 6 1 * ? *)', 'minute cannot be "60"'],
  ['cron(0 24 1 * ? *)', 'hour cannot be "24"'],
  ['cron(0 6 ? * 0 *)', 'day of the week cannot be "0"'],
  ['cron(0 6 ? * 3#1,6#3 *)', 'week after #'],
  ['cron(0 6 1 JUNE ? *)', 'JAN to DEC'],
  ['cron(0/0 6 1 * ? *)', 'step of the minute'],
  ['cron(0 6 30 2 ? *)', 'never fire'],
  ['rate(0 days)', 'Write it as'],
  ['rate(1 week)', 'Write it as'],
])('%s is refused before anything is deployed', ([schedule, reason]) => {
  expect(() => optionsOf({ schedule })).toThrow(reason);
});

test.for([
  [{ alarmEmail: 'ops' }, 'one e-mail address'],
  [{ alarmEmail: 'a@example.com,b@example.com' }, 'one e-mail address'],
  [{ databaseName: 'primary' }, "Athena's own workgroup"],
])('%j, which would also roll a deployment back, is refused', ([options, reason]) => {
  expect(() => optionsOf(options)).toThrow(reason);
});

// The days are read off a calendar: 1 August 2026 is a Saturday, and 31 May a Sunday.
test.for([
  ['cron(0 6 1 * ? *)', '2026-08-20', '2026-08-01'],
  ['cron(0/15 20-2 ? * MON-FRI *)', '2026-08-02', '2026-07-31'],
  ['cron(0 6 ? * 2#2 *)', '2026-08-20', '2026-08-10'],
  ['cron(15 10 ? * 6L 2022-2026)', '2027-03-01', '2026-12-25'],
  ['cron(0 6 L * ? *)', '2028-03-15', '2028-02-29'],
  ['cron(0 6 1W * ? *)', '2026-08-20', '2026-08-03'],
  ['cron(0 6 LW * ? *)', '2026-06-10', '2026-05-29'],
  ['cron(0 6 1 1/3 ? *)', '2026-09-30', '2026-07-01'],
])('as of a day, %s was last due on the right one', ([schedule, until, due]) => {
  expect(lastDueDay(parseSchedule(optionsOf({ schedule }).schedule), Date.parse(until))).toBe(Date.parse(due));
});

test("a cycle is missed once a whole day has followed it without a run, by the schedule's own clock", () => {
  const missed = (schedule, zone, run, now) =>
    isCycleMissed(parseSchedule(schedule), zone, Date.parse(run), Date.parse(now));
  const monthly = 'cron(0 6 1 * ? *)';
  expect(missed(monthly, 'UTC', '2026-07-01T06:01Z', '2026-08-02T23:00Z')).toBe(false);
  expect(missed(monthly, 'UTC', '2026-07-01T06:01Z', '2026-08-03T01:00Z')).toBe(true);
  expect(missed(monthly, 'Asia/Tokyo', '2026-07-31T21:01Z', '2026-08-20T00:00Z')).toBe(false);
  expect(missed(monthly, 'UTC', '2026-07-31T21:01Z', '2026-08-20T00:00Z')).toBe(true);
  expect(missed('rate(7 days)', 'UTC', '2026-08-01T00:00Z', '2026-08-08T23:00Z')).toBe(false);
  expect(missed('rate(7 days)', 'UTC', '2026-08-01T00:00Z', '2026-08-09T01:00Z')).toBe(true);
});
