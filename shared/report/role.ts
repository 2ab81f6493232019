import type { Row, Tables } from '../../data-schemas/tables.ts';
import { jobKey } from '../inputs/company/job.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { type FirstPage, withheldJobs } from '../results/first-page.ts';
import type { RankedWarning } from '../results/rank-warnings.ts';
import type { ListedLine } from './offer-views.ts';

const PARTS = [
  'package_items',
  'pay_references',
  'rationalities',
  'convergence',
  'frontier',
  'frontier_items',
  'sensitivity',
  'sensitivity_items',
  'acceptance_curve',
  'robust_items',
  'allocation',
  'pay_checks',
] as const;

/** Whom we may hire for a role. */
interface Hires {
  likeliest: Pick<Row<'matches'>, 'candidate_id' | 'probability' | 'employer_utility'>[];
  hasOthers: boolean;
}

/** One role's rows from every table. */
export interface Role extends Row<'recommendations'>, Pick<Tables, (typeof PARTS)[number]> {
  line: ListedLine;
  hires: Hires;
  ranked: RankedWarning[];
  isPayWithheld: boolean;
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

/** In the order of the first page. */
export function rolesOf(tables: Tables, { lines, warnings }: FirstPage): Role[] {
  const rows = new Map(tables.recommendations.map((row) => [row.market, row]));
  const hires = likeliestHires(tables.matches, tables.recommendations);
  const parts = PARTS.map(
    (part) => [part, groupBy<{ market: string }, string>(tables[part], ({ market }) => market)] as const,
  );
  const warned = groupBy(
    warnings.flatMap((warning) => warning.roles.map((market) => ({ market, warning }))),
    ({ market }) => market,
  );
  const withheld = withheldJobs(tables);
  return lines.map(
    (line, k) =>
      ({
        ...rows.get(line.market),
        ...Object.fromEntries(parts.map(([part, byMarket]) => [part, byMarket.get(line.market) ?? []])),
        line: { ...line, anchor: `role-${k + 1}` },
        hires: hires.get(line.market),
        isPayWithheld: withheld.has(jobKey(line.job)),
        ranked: (warned.get(line.market) ?? []).map(({ warning }) => warning),
      }) as Role,
  );
}
