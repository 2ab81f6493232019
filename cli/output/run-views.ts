import type { RoleSummary, RunResult } from '../../data-schemas/run-result.ts';
import { wholeAmounts } from '../../shared/model/requisition/pay-unit.ts';
import { unitOfRow } from '../../shared/results/local-columns.ts';
import { describeBudget } from '../../shared/results/offer.ts';
import type { RankedWarning } from '../../shared/results/rank-warnings.ts';
import {
  amount,
  chanceWithInterval,
  counted,
  itemValue,
  packageText,
  roughChance,
  signed,
  wholePercent,
} from '../../shared/text/format.ts';
import { localMoney, payText } from '../../shared/text/local-pay.ts';
import { money } from '../../shared/text/money.ts';
import { grid } from './terminal.ts';

// The report's first page, in short.

const NAMED = 3;

function odds({ probability, probability_low, probability_high, flags }: RoleSummary): string {
  const isExact = probability_low === null || roughChance(probability_low) === roughChance(probability_high ?? 0);
  return [
    isExact ? roughChance(probability) : chanceWithInterval(probability, probability_low, probability_high),
    ...flags.map((flag) => flag.toUpperCase()),
  ].join('  ');
}

const share = (value: number | null): string => (value === null ? '-' : wholePercent(value));

const usualCells = ({ usual_salary, salary_change }: RoleSummary, write: (salary: number) => string): string[] =>
  usual_salary === null ? ['withheld', '-'] : [write(usual_salary), signed(salary_change ?? 0, write)];

export function comparisonView({ comparison }: RunResult['summary']): string | false {
  if (!comparison) return false;
  const { verdict, reason, heads, rows, assumptions, margin, delay } = comparison;
  const notes = [assumptions, margin, delay].filter(Boolean);
  return [`${verdict}\n${reason}`, grid(heads, rows), notes.join('\n')].join('\n\n');
}

/** Requisitions all share one goal and one list of items. */
export function requisitionsView({ summary: { roles, currency, rates }, recommendations }: RunResult): string | false {
  const rows = roles.filter(({ kind }) => kind === 'requisition');
  if (rows.length === 0) return false;
  const items = Object.keys(rows[0].package);
  // Where any job is paid in another unit, every amount carries its sign.
  const salaryCell = (row: RoleSummary, value: number): string =>
    rates ? localMoney(value, unitOfRow(row, currency)) : amount(value);
  const itemCell = (row: RoleSummary, item: string): string => {
    if (!rates || !Object.hasOwn(row.local_package, item)) return itemValue(row.package[item]);
    const unit = unitOfRow(row, currency);
    return payText(Number(row.package[item]), item === items[0] ? unit : wholeAmounts(unit));
  };
  const hasUsual = rows.some(({ usual_salary }) => usual_salary !== null);
  return [
    `Offers for ${counted(rows.length, 'requisition')}${rates ? ', in local pay' : currency ? `, in ${currency}` : ''}`,
    recommendations.find(({ market }) => market === rows[0].market)?.aim,
    ...(rows.some(({ flags }) => flags.includes('cut'))
      ? ['A package marked CUT is less than that, to fit the budget.']
      : []),
    grid(
      [
        'requisition',
        'job',
        'openings',
        ...items,
        'ceiling',
        ...(hasUsual ? ['usual salary', 'change'] : []),
        'in band',
        'of market',
        'accepted (95% interval)',
      ],
      rows.map((row) => [
        row.market,
        row.job,
        String(row.openings),
        ...items.map((item) => itemCell(row, item)),
        row.ceiling_salary === null ? '-' : salaryCell(row, row.ceiling_salary),
        ...(hasUsual ? usualCells(row, (salary) => salaryCell(row, salary)) : []),
        share(row.band_position),
        share(row.market_ratio),
        odds(row),
      ]),
    ),
  ].join('\n');
}

export function marketsView({ summary: { roles, currency }, recommendations, allocation }: RunResult): string | false {
  const rows = roles.filter(({ kind }) => kind === 'market');
  if (rows.length === 0) return false;
  const firstChoices = new Map(
    recommendations.map(({ market, first_choice: id, first_choice_probability: chance }) => [
      market,
      id === null || chance === null ? '-' : `${id}, ${roughChance(chance)}`,
    ]),
  );
  for (const { market, cut } of allocation) if (cut > 0) firstChoices.delete(market);
  return `Offers for ${counted(rows.length, 'market')}${currency ? `, in ${currency}` : ''}\n${grid(
    ['market', 'package', 'openings', 'cost', 'our first choice', 'chance (95% interval)'],
    rows.map((row) => [
      row.market,
      packageText(row.package),
      String(row.openings),
      amount(row.cost),
      firstChoices.get(row.market) ?? '-',
      `${row.probability_of === 'hire' ? 'a hire' : 'the goal'}: ${odds(row)}`,
    ]),
  )}`;
}

export function totalView({
  roles,
  total_cost,
  ceiling_cost,
  total_budget,
  currency,
  backtest,
  rates,
}: RunResult['summary']): string | false {
  if (roles.length === 0) return false;
  const atCeilings =
    ceiling_cost === null
      ? ''
      : `\nWith every offer at its ceiling, they cost ${money(Math.round(ceiling_cost), currency)}${total_budget !== null && ceiling_cost > total_budget ? `, which is ${money(Math.ceil(ceiling_cost - total_budget), currency)} over the budget` : ''}.`;
  const total = `With every opening filled, the packages cost ${money(total_cost, currency)}. ${describeBudget(total_cost, total_budget, currency)}.${atCeilings}${rates ? `\n${rates}` : ''}`;
  return roles[0].probability_of === 'acceptance'
    ? `${total}\nHave the odds held? ${backtest ?? 'Not tested.'}`
    : total;
}

/** One line for each kind of warning that could change an offer, the gravest first, and one for all the notes. */
export function warningLines(warnings: RankedWarning[], roles: number): string[] {
  const lines = warnings
    .filter(({ rank }) => rank !== 'note')
    .map(({ rank, wordings: [first, ...others] }) => {
      const names = [...first.roles, ...first.groups];
      const more = names.length > NAMED ? ` and ${amount(names.length - NAMED)} more` : '';
      const about = roles > 1 && first.roles.length === roles ? 'every role' : names.slice(0, NAMED).join(', ') + more;
      const alike = others.length > 0 ? ` The report has ${amount(others.length)} more like this.` : '';
      return `${rank === 'decision' ? 'to decide' : 'warning'}: ${about && `${about}: `}${first.text}${alike}`;
    });
  const notes = warnings.filter(({ rank }) => rank === 'note').length;
  return notes > 0
    ? [...lines, `The report's appendix has ${counted(notes, 'note')} on the inputs and the managers.`]
    : lines;
}
