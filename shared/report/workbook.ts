import type { Row } from '../../data-schemas/tables.ts';
import { describeProblem } from '../errors.ts';
import { jobKey } from '../inputs/company/job.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { type PayUnit, toLocal, yearlyIn } from '../model/requisition/pay-unit.ts';
import type { FirstPage } from '../results/first-page.ts';
import { inputsChangedAt } from '../results/inputs-changed.ts';
import { unitOfRow } from '../results/local-columns.ts';
import { menusOf } from '../results/menus.ts';
import {
  bandPosition,
  describeTotal,
  marketRatio,
  type OfferLine,
  readableName,
  salaryChange,
  totalAtCeilings,
  totalCost,
} from '../results/offer.ts';
import { instant } from '../text/format.ts';
import { isConverted, periodText, roundedPay } from '../text/local-pay.ts';
import { byUrgency } from './job-review.ts';
import { jobReviewColumns, type Pay } from './job-review-sheet.ts';
import { CHANCE_NAMES } from './offer-views.ts';
import { checkName } from './plan.ts';
import type { Overview, ReportedRun } from './report.ts';
import type { Role } from './role.ts';
import { type MenuLine, menuLines, worthColumns } from './worth-sheets.ts';
import { type Cell, type Column, type Sheet, Workbook } from './xlsx.ts';

// A run as a workbook. Numbers are stored in full, and a format rounds them.

const text = (value: string | null): Cell => (value ? { value, format: '@' } : null);

const numbers =
  (format: string) =>
  (value: number | null): Cell =>
    value === null ? null : { value, format };
const [share, count, plain] = ['0%', '#,##0', 'General'].map(numbers);

/** As on the page, no chance is rounded to a certainty. */
const chance = numbers('[>=0.995]">99%";0%');

/** Writes an amount in a job's own unit, or without one as it is held. */
type Money = (value: number | null, unit?: PayUnit) => Cell;

function moneyIn(home: string | null): Money {
  const yearly = yearlyIn(home);
  return (value, unit = yearly) => {
    if (value === null) return null;
    const local = toLocal(value, unit);
    const digits = Number.isInteger(local) && unit.per !== 'hour' ? '#,##0' : '#,##0.00';
    const period = periodText(unit);
    return {
      value: local,
      format: `${unit.currency ? `[$${unit.currency}] ` : ''}${digits}${period && `"${period}"`}`,
    };
  };
}

const sheetOf = <T>(name: string, rows: T[], columns: Column<T>[]): Sheet<T> => ({ name, rows, columns });

function comparisonRows([row]: Row<'advice_comparison'>[], { comparison }: FirstPage, money: Money): [string, Cell][] {
  if (!comparison) return [];
  const { verdict, reason, heads, rows, assumptions, margin, delay } = comparison;
  const [covered, usual, advised] = heads;
  const declines = numbers('#,##0.00');
  return [
    ['Against the usual offers', text(`${verdict} ${reason}`)],
    ['This assumes', text(assumptions)],
    ['The figures are', text(covered)],
    [`${usual}: cost a year`, money(row.usual_cost)],
    [`${advised}: cost a year`, money(row.cost)],
    [`${usual}: declines expected`, declines(row.usual_declines)],
    [`${advised}: declines expected`, declines(row.expected_declines)],
    ['Difference in declines', text(rows[1][3])],
    ['More or less pay', text(margin)],
    ['Days that a decline costs', text(delay)],
  ];
}

function summarySheet({ tables, manifest }: ReportedRun, page: FirstPage, money: Money): Sheet<[string, Cell]> {
  const { lines, budget, uncutCost, trackRecord, warnings } = page;
  const total = totalCost(lines);
  const rows: [string, Cell][] = [
    ...comparisonRows(tables.advice_comparison, page, money),
    ['Roles', count(lines.length)],
    ['Openings', count(lines.reduce((sum, { openings }) => sum + openings, 0))],
    ['Cost with every opening filled', money(total)],
    ['Cost at the ceilings', money(totalAtCeilings(lines))],
    ['About the total', text(describeTotal(lines, page.currency))],
    ['Budget', money(budget) ?? text('None is set')],
    ['Left of the budget', money(budget === null ? null : budget - total)],
    ['Cost before the cuts', money(uncutCost)],
    ['Have the odds held?', text(trackRecord ? `${trackRecord.headline}. ${trackRecord.verdict}` : 'Not tested')],
    ...manifest.failed_markets.map(({ market }): [string, Cell] => ['No recommendation', text(market)]),
    ...warnings
      .filter(({ rank }) => rank === 'decision')
      .map(({ headline, roles }): [string, Cell] => ['To decide', text(`${headline} ${roles.join(', ')}`.trim())]),
    ['Inputs as of', text(instant(inputsChangedAt(tables.runs[0])))],
    ['Run', text(manifest.run_id)],
  ];
  return sheetOf(
    'Summary',
    rows.filter(([, cell]) => cell),
    [
      ['Offer report', 32, ([label]) => text(label)],
      ['', 100, ([, cell]) => cell && { ...cell, look: 'prose' }],
    ],
  );
}

const JOB_COLUMNS: Column<{ job: OfferLine['job'] }>[] = [
  ['Job family', 24, ({ job }) => text(job.family)],
  ['Level', 10, ({ job }) => text(job.level)],
  ['Location', 16, ({ job }) => text(job.location)],
];

function itemColumns(lines: OfferLine[], money: Money): Column<OfferLine>[] {
  const names = new Set(lines.flatMap(({ offer }) => offer.items.map(({ item }) => item)));
  const itemCell = ({ offer }: OfferLine, name: string): Cell => {
    const one = offer.items.find(({ item }) => item === name);
    if (!one) return null;
    return one.unit === 'switch'
      ? text(one.value === 1 ? 'yes' : 'no')
      : one.unit === 'money'
        ? money(one.value, one.paidIn)
        : plain(one.value);
  };
  return [...names].map((name) => [readableName(name), 19, (line) => itemCell(line, name)]);
}

function lineColumns(lines: OfferLine[], money: Money): Column<OfferLine>[] {
  return [
    ['Role', 18, ({ market }) => text(market)],
    ...JOB_COLUMNS,
    ['Openings', 10, ({ openings }) => count(openings)],
    ...itemColumns(lines, money),
    ['Cost per hire', 16, ({ offer, isOtherUnit }) => (isOtherUnit ? plain : money)(offer.cost)],
    ['Cost of all openings', 18, (line) => money(line.isOtherUnit ? null : totalCost([line]))],
    ['Measure', 22, ({ chanceOf }) => text(CHANCE_NAMES[chanceOf])],
    ['Chance', 9, ({ offer }) => chance(offer.chance)],
    ['95% range, from', 11, ({ offer }) => chance(offer.low)],
    ['95% range, to', 11, ({ offer }) => chance(offer.high)],
    ['In band', 9, (line) => share(bandPosition(line))],
    ['Of market', 10, (line) => share(marketRatio(line))],
    ['Flags', 22, ({ flags }) => text(flags.join(', '))],
    ['Chance of our first choice', 12, ({ offer }) => chance(offer.firstChoice?.chance ?? null)],
    ['Usual salary', 19, ({ usualSalary, offer }) => money(usualSalary, offer.items[0].paidIn)],
    ['Change in salary', 19, (line) => money(salaryChange(line), line.offer.items[0].paidIn)],
    ['Pay currency', 10, ({ offer }) => text(offer.items[0].paidIn?.currency ?? null)],
    ['Paid per', 10, ({ offer }) => text(offer.items[0].paidIn?.per ?? null)],
  ];
}

interface CurveLine {
  job: OfferLine['job'];
  row: Row<'acceptance_curve'>;
  unit: PayUnit | undefined;
}

/** One job has one curve, however many requisitions it has. */
function curvesSheet(roles: Role[], money: Money): Sheet<CurveLine> {
  const jobs = groupBy(
    roles.filter(({ curve }) => curve.length > 0),
    ({ line }) => jobKey(line.job),
  );
  const rows = [...jobs.values()].flatMap(([{ line, curve }]) =>
    curve.map((row) => ({ job: line.job, row, unit: line.offer.items[0].paidIn })),
  );
  return sheetOf('Curves', rows, [
    ...JOB_COLUMNS,
    ['Salary', 19, ({ row, unit }) => money(row.salary, unit)],
    ['Chance of acceptance', 12, ({ row }) => chance(row.accept_probability)],
    ['95% range, from', 11, ({ row }) => chance(row.accept_probability_low)],
    ['95% range, to', 11, ({ row }) => chance(row.accept_probability_high)],
    ['Flags', 14, ({ row }) => text(row.extrapolated ? 'untried pay' : null)],
  ]);
}

function menusSheet(menus: MenuLine[], money: Money): Sheet<MenuLine> {
  return sheetOf<MenuLine>('Menus', menus, [
    ...JOB_COLUMNS,
    ['Package', 14, ({ name }) => text(name)],
    ...itemColumns(menus, money),
    ['Cost per hire', 16, ({ offer }) => money(offer.cost)],
    ['Chance if offered alone', 12, ({ offer }) => chance(offer.chance)],
    ['95% range, from', 11, ({ offer }) => chance(offer.low)],
    ['95% range, to', 11, ({ offer }) => chance(offer.high)],
  ]);
}

function planSheet(rows: Row<'allocation'>[], lines: OfferLine[], money: Money): Sheet<Row<'allocation'>> {
  const byMarket = new Map(lines.map((line) => [line.market, line]));
  const firstChoice = (offer?: OfferLine['uncut']): Cell => chance(offer?.firstChoice?.chance ?? null);
  return sheetOf('Plan', rows, [
    ['Role', 18, (row) => text(row.market)],
    ['Openings', 10, (row) => count(row.openings)],
    ['Priority', 9, (row) => plain(row.priority)],
    ['Recommended cost per hire', 16, (row) => money(row.recommended_cost)],
    ['Planned cost per hire', 16, (row) => money(row.cost)],
    ['Cost of all openings', 18, (row) => money(row.total_cost)],
    ['Saved', 14, (row) => money(row.cut)],
    ['Chance of acceptance', 12, (row) => chance(row.accept_probability)],
    ['Chance lost', 9, (row) => share(row.accept_probability_loss)],
    ['Chance of a hire', 10, (row) => chance(row.hire_probability)],
    ['Flags', 16, (row) => text(byMarket.get(row.market)?.flags.join(', ') ?? null)],
    ['Its part of the next 10,000', 14, (row) => money(row.next_cost)],
    ['What was cut', 100, (row) => text(row.explanation)],
    ['Our first choice, before the cut', 14, (row) => firstChoice(byMarket.get(row.market)?.uncut)],
    ['Our first choice, as planned', 14, (row) => firstChoice(byMarket.get(row.market)?.offer)],
  ]);
}

function checksSheet(rows: Row<'pay_checks'>[], money: Money, pay: Pay): Sheet<Row<'pay_checks'>> {
  return sheetOf('Checks', rows, [
    ['Role', 18, (row) => text(row.market)],
    ['Salary', 19, (row) => pay(row, row.salary)],
    ['Band, from', 19, (row) => pay(row, row.band_min)],
    ['Band, to', 19, (row) => pay(row, row.band_max)],
    ['Compa-ratio', 9, (row) => share(row.compa_ratio)],
    ['Advertise from', 19, (row) => pay(row, row.advertise_low)],
    ['Advertise to', 19, (row) => pay(row, row.advertise_high)],
    ['People in post', 9, (row) => count(row.employees)],
    ['Their typical salary', 19, (row) => pay(row, row.employee_pay)],
    ['Cost to lift them', 14, (row) => money(row.lift_cost)],
    ['Typical at the next level', 19, (row) => pay(row, row.next_level_pay)],
    ['Flags', 24, (row) => text(row.flags.map(checkName).join(', '))],
    ['Grounds', 140, (row) => text(row.grounds)],
  ]);
}

function warningsSheet({ manifest }: ReportedRun, { warnings }: FirstPage): Sheet<string[]> {
  const rows = [
    ...manifest.failed_markets.map(({ market, problems }) => [
      'failure',
      market,
      problems.map(describeProblem).join('\n'),
    ]),
    ...warnings.flatMap(({ rank, wordings }) =>
      wordings.map((one) => [rank, [...one.roles, ...one.groups].join(', '), one.text]),
    ),
  ];
  return sheetOf('Warnings', rows, [
    ['Rank', 10, ([rank]) => text(rank)],
    ['About', 30, ([, about]) => text(about)],
    ['Warning', 140, ([, , words]) => text(words)],
  ]);
}

export function workbookOf(run: ReportedRun, { page, roles }: Overview): Promise<Buffer> {
  const { tables } = run;
  const money = moneyIn(page.currency);
  const pay: Pay = (row, value) => {
    const unit = unitOfRow(row, page.currency);
    return money(value && isConverted(unit) ? roundedPay(value, unit) : value, unit);
  };
  const menus = menuLines(menusOf(tables.menu_items, page.lines));
  const book = new Workbook();
  book.add(summarySheet(run, page, money));
  book.add(sheetOf('Packages', page.lines, lineColumns(page.lines, money)));
  book.add(curvesSheet(roles, money));
  book.add(planSheet(tables.allocation, page.lines, money));
  book.add(checksSheet(tables.pay_checks, money, pay));
  book.add(sheetOf('Jobs', byUrgency(tables.job_review), jobReviewColumns({ text, money, pay, count, share, chance })));
  book.add(warningsSheet(run, page));
  if (tables.item_worth.length > 0)
    book.add(sheetOf('Worth', tables.item_worth, worthColumns({ text, share, fineShare: numbers('0.0%') })));
  if (menus.length > 0) book.add(menusSheet(menus, money));
  return book.bytes();
}
