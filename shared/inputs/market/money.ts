import type { AlternativeSpec } from '../../../data-schemas/market.ts';
import type { Path } from '../../formats/schema-issues.ts';
import { pathText } from '../../formats/schema-issues.ts';
import type { Market, Package } from '../../model/market.ts';
import { UTILITY_REMEDIES } from '../../warnings/catalogue/market-files.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';
import type { ProblemList } from '../problems.ts';
import { namesOf } from './items.ts';

// What a market file states in money, and the guard against money where a utility belongs.

export type Pay = Pick<Market, 'items' | 'salary'>;

/** A utility a little above 1 may be meant to rule something out. One beyond this size is an amount or a percentage. */
const LARGEST_UTILITY = 10;

export function checkUtility(
  utility: number | undefined,
  path: Path,
  side: keyof typeof UTILITY_REMEDIES,
  problems: ProblemList,
  warnings?: Warning[],
): void {
  if (utility === undefined) return;
  if (Math.abs(utility) > LARGEST_UTILITY)
    problems.add(path, `is ${utility}, but a utility runs from 0 to 1. ${UTILITY_REMEDIES[side]}`);
  else if (utility > 1) warnings?.push(warning('utility_above_one', { field: pathText(path), utility, side }));
}

export function needsSalary({ salary }: Pay, path: Path, problems: ProblemList): boolean {
  if (salary < 0) problems.add(path, 'is in units of salary, but no item is the salary. Name one under salary_item.');
  return salary >= 0;
}

/** Each item's worth in salary over its whole range. Cash is worth its amount, and any other item nothing, unless named. */
export function worthOverRanges(pay: Pay, worth: Map<string, number>, path: Path, problems: ProblemList): number[] {
  const { items, salary } = pay;
  problems.unknown(path, worth.keys(), namesOf(items), 'item');
  if (needsSalary(pay, path, problems) && (worth.get(items[salary].name) ?? 1) !== 1)
    problems.add([...path, items[salary].name], 'is the unit of every worth. Make it 1, or leave it out.');
  return items.map(({ name, cash, type, min, max }, k) => {
    const each = k === salary ? 1 : (worth.get(name) ?? Number(cash && type !== 'binary'));
    return each * (max - min);
  });
}

/** The package that a reservation or an outside option stands for. It may lie outside the items' ranges. */
export function alternativeOf(
  pay: Pay,
  spec: AlternativeSpec,
  path: Path,
  problems: ProblemList,
  warnings: Warning[],
): Package {
  const { items, salary } = pay;
  if (typeof spec === 'number' && !needsSalary(pay, path, problems)) return items.map(() => 0);
  const given = typeof spec === 'number' ? new Map([[items[salary].name, spec]]) : spec;
  problems.unknown(path, given.keys(), namesOf(items), 'item');
  const paid = Number(given.get(items[salary]?.name) ?? Number.NaN);
  if (paid > 0 && paid <= 1 && items[salary].max > LARGEST_UTILITY)
    problems.add(path, `is ${paid}, which looks like a utility. Give a salary, such as ${items[salary].max}.`);
  return items.map(({ name, min }) => {
    if (min > 0 && !given.has(name)) warnings.push(warning('alternative_lacks_item', { item: name, min }));
    return Number(given.get(name) ?? 0);
  });
}
