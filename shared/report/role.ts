import type { Row, Tables } from '../../data-schemas/tables.ts';
import { jobKey } from '../inputs/company/job.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { type FirstPage, withheldJobs } from '../results/first-page.ts';
import type { RankedWarning } from '../results/rank-warnings.ts';
import type { ListedLine } from './offer-views.ts';

/** Requisitions have many rows in some of these, of which the report shows none. */
const MARKET_PARTS = [
  'rationalities',
  'convergence',
  'frontier',
  'frontier_items',
  'sensitivity',
  'sensitivity_items',
  'robust_items',
] as const;

/** Whom we may hire for a role. */
interface Hires {
  likeliest: Pick<Row<'matches'>, 'candidate_id' | 'probability' | 'employer_utility'>[];
  hasOthers: boolean;
}

/** One role's rows from every table. */
export interface Role {
  line: ListedLine;
  advice: Row<'recommendations'>;
  references?: Row<'pay_references'>;
  curve: Row<'acceptance_curve'>[];
  allocation?: Row<'allocation'>;
  check?: Row<'pay_checks'>;
  hires: Hires;
  ranked: RankedWarning[];
  isPayWithheld: boolean;
  /** Only for a market file. */
  market?: Market;
}

export interface Market extends Row<'recommendations'>, Pick<Tables, (typeof MARKET_PARTS)[number]> {
  line: ListedLine;
}

const HIRES_SHOWN = 6;

/** All that the report takes from `matches`, in which each role's likeliest hires come first. */
function likeliestHires(matches: Iterable<Row<'matches'>>, roles: Row<'recommendations'>[]): Map<string, Hires> {
  const found = new Map(
    roles.map(({ market, target }) => [
      market,
      { target, likeliest: [], hasOthers: false } as Hires & { target: string },
    ]),
  );
  for (const match of matches) {
    const hires = found.get(match.market);
    if (hires?.target !== match.employer) continue;
    if (hires.likeliest.length < HIRES_SHOWN) hires.likeliest.push(match);
    else hires.hasOthers = true;
  }
  return found;
}

const nameOf = ({ market }: { market: string }): string => market;
const byName = <T extends { market: string }>(rows: T[]): Map<string, T> =>
  new Map(rows.map((row) => [row.market, row]));

function marketsOf(tables: Tables, lines: ListedLine[]): Map<string, Market> {
  const rows = byName(tables.recommendations.filter(({ kind }) => kind === 'market'));
  if (rows.size === 0) return new Map();
  const parts = MARKET_PARTS.map((part) => [part, groupBy<{ market: string }, string>(tables[part], nameOf)] as const);
  const partsOf = (market: string): object =>
    Object.fromEntries(parts.map(([part, byMarket]) => [part, byMarket.get(market) ?? []]));
  return byName(
    lines
      .filter(({ market }) => rows.has(market))
      .map((line) => ({ ...rows.get(line.market), ...partsOf(line.market), line }) as Market),
  );
}

/** In the order of the first page. */
export function rolesOf(tables: Tables, page: FirstPage): Role[] {
  const lines = page.lines.map((line, k) => ({ ...line, anchor: `role-${k + 1}` }));
  const [advice, references] = [byName(tables.recommendations), byName(tables.pay_references)];
  const [allocations, checks] = [byName(tables.allocation), byName(tables.pay_checks)];
  const [curves, markets] = [groupBy(tables.acceptance_curve, nameOf), marketsOf(tables, lines)];
  const hires = likeliestHires(tables.matches, tables.recommendations);
  const warned = groupBy(
    page.warnings.flatMap((warning) => warning.roles.map((market) => ({ market, warning }))),
    nameOf,
  );
  const withheld = withheldJobs(tables);
  return lines.map(
    (line) =>
      ({
        line,
        advice: advice.get(line.market),
        references: references.get(line.market),
        curve: curves.get(line.market) ?? [],
        allocation: allocations.get(line.market),
        check: checks.get(line.market),
        hires: hires.get(line.market),
        ranked: (warned.get(line.market) ?? []).map(({ warning }) => warning),
        isPayWithheld: withheld.size > 0 && withheld.has(jobKey(line.job)),
        market: markets.get(line.market),
      }) as Role,
  );
}
