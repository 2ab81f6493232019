import type { Manifest } from '../../data-schemas/manifest.ts';
import type { ComparisonWording } from '../../data-schemas/run-result.ts';
import type { Row, Tables } from '../../data-schemas/tables.ts';
import { jobKey } from '../inputs/company/job.ts';
import { groupBy } from '../model/collections/group-by.ts';
import type { PayPlan } from '../model/requisition/pay.ts';
import { type PayUnit, wholeAmounts } from '../model/requisition/pay-unit.ts';
import { describeComparison } from './comparison-wording.ts';
import { unitOfRow } from './local-columns.ts';
import { isBelowGoal, type Offer, type OfferItem, type OfferLine, otherUnitTest, totalCost } from './offer.ts';
import { type RankedWarning, rankWarnings } from './rank-warnings.ts';
import { type TrackRecord, trackRecordOf } from './track-record.ts';

/** The tables that the roles' lines are made from. */
export const LINE_TABLES = [
  'recommendations',
  'package_items',
  'pay_references',
  'allocation',
  'allocation_items',
  'decline_delays',
  'job_review',
] as const;

export const FIRST_PAGE_TABLES = [
  ...LINE_TABLES,
  'runs',
  'calibrations',
  'backtest',
  'backtest_bins',
  'allocation_summary',
  'pay_checks',
  'advice_comparison',
  'spend_frontier',
] as const;

export interface FirstPageSource {
  manifest: Manifest;
  /** Without the frontier, a market that the plan cut has only its chance of a hire. */
  tables: Pick<Tables, (typeof FIRST_PAGE_TABLES)[number]> & Partial<Pick<Tables, 'frontier'>>;
  /** The requisitions' items. Without it, a continuous item is taken as cash. */
  plan?: PayPlan;
}

/** What the report's first page, the workbook's first sheet and the terminal all say. */
export interface FirstPage {
  currency: string | null;
  budget: number | null;
  /** What the recommendations would cost. Null unless the plan cut them. */
  uncutCost: number | null;
  /** The advice against the usual offers. Null without requisitions, and for a run that stored none. */
  comparison: ComparisonWording | null;
  lines: OfferLine[];
  /** Whether the chances of acceptance have held. Null where none was tested. */
  trackRecord: TrackRecord | null;
  warnings: RankedWarning[];
}

type ItemRow = Pick<Row<'package_items'>, 'item' | 'value' | 'type' | 'cost'>;
type OddsRow = Pick<Row<'frontier'>, 'cost' | 'hire_probability'> &
  Partial<
    Pick<
      Row<'recommendations'>,
      | `${'accept' | 'goal' | 'first_choice'}_probability`
      | `${'accept' | 'goal' | 'hire' | 'first_choice'}_probability_${'low' | 'high'}`
    >
  >;

export function marketItems(rows: ItemRow[]): OfferItem[] {
  return rows.map(({ item, value, type, cost }) => ({
    item,
    value,
    cost,
    unit: type === 'binary' ? 'switch' : 'number',
  }));
}

function requisitionItems(rows: ItemRow[], plan: PayPlan | undefined, unit: PayUnit): OfferItem[] {
  const isCash = (k: number): boolean => plan?.items[k].cash ?? rows[k].type === 'continuous';
  return marketItems(rows).map((one, k) => {
    if (!isCash(k) || one.unit !== 'number') return one;
    const years = plan?.items[k].years ?? 1;
    return { ...one, unit: 'money', paidIn: k === 0 ? unit : wholeAmounts(unit), ...(years !== 1 && { years }) };
  });
}

export function offerOf(row: OddsRow, items: OfferItem[], chanceOf: OfferLine['chanceOf']): Offer {
  const stem = chanceOf === 'acceptance' ? 'accept' : chanceOf;
  return {
    items,
    cost: row.cost,
    chance: row[`${stem}_probability`] ?? row.hire_probability,
    low: row[`${stem}_probability_low`] ?? null,
    high: row[`${stem}_probability_high`] ?? null,
    firstChoice: chanceOf === 'acceptance' ? undefined : firstChoiceOf(row),
  };
}

function firstChoiceOf(row: OddsRow): Offer['firstChoice'] {
  const {
    first_choice_probability: chance = null,
    first_choice_probability_low: low = null,
    first_choice_probability_high: high = null,
  } = row;
  return chance === null ? undefined : { chance, low, high };
}

/** The stress test is about the recommendation, and says nothing of a package that the plan cut. */
function flagsOf(
  row: Row<'recommendations'>,
  cut: Row<'allocation'> | undefined,
  chanceOf: OfferLine['chanceOf'],
): string[] {
  return [
    cut && 'cut',
    (cut ? isBelowGoal(cut.accept_probability ?? 1, row.accept_goal) : row.goal_met === false) && 'below goal',
    (cut ?? row).extrapolated && 'untried pay',
    row.warning_codes.includes('mix_rests_on_prior') && 'assumed mix',
    !cut && row.fragile && 'fragile',
    row.hire_assumed && chanceOf === 'hire' && 'assumed',
  ].filter((flag) => typeof flag === 'string');
}

/** The keys of the jobs whose usual pay would follow fewer than five offers. */
export const withheldJobs = ({ job_review }: Pick<Tables, 'job_review'>): Set<string> =>
  new Set(
    job_review.flatMap(({ pay_withheld, job_family: family, job_level: level, location }) =>
      pay_withheld ? jobKey({ family, level, location }) : [],
    ),
  );

export interface LineSource extends Pick<FirstPageSource, 'plan'> {
  /** Without the checks of pay, no line has a ceiling. */
  tables: Pick<Tables, (typeof LINE_TABLES)[number]> & Partial<Pick<Tables, 'frontier' | 'pay_checks'>>;
}

/** The requisitions, and then the markets, each with the package to offer: the plan's where the budget cut it. `rows` may choose some. */
export function offerLines(
  { tables, plan }: LineSource,
  rows: Row<'recommendations'>[] = tables.recommendations,
): OfferLine[] {
  if (rows.length === 0) return [];
  const [recommended, planned] = [tables.package_items, tables.allocation_items].map((items) =>
    groupBy<Row<'package_items'>, string>(items, ({ market }) => market),
  );
  const references = new Map(tables.pay_references.map((row) => [row.market, row]));
  const cuts = new Map(tables.allocation.filter(({ cut }) => cut > 0).map((row) => [row.market, row]));
  const withheld = withheldJobs(tables);
  const isMarketCut = tables.recommendations.some(({ kind, market }) => kind === 'market' && cuts.has(market));
  const frontiers = groupBy((isMarketCut && tables.frontier) || [], ({ market }) => market);
  const ceilings = new Map(tables.pay_checks?.map(({ market, ceiling_cost }) => [market, ceiling_cost]));
  const isOtherUnit = otherUnitTest(
    tables.recommendations.flatMap(({ kind, cost }) => (kind === 'requisition' ? cost : [])),
  );
  const lines = rows.map((row): OfferLine => {
    const { market, job_family: family, job_level: level, location } = row;
    const cut = cuts.get(market);
    const point = cut && frontiers.get(market)?.find(({ cost }) => cost === cut.cost);
    const isRequisition = row.kind === 'requisition';
    const chanceOf = isRequisition ? 'acceptance' : (cut && !point) || row.goal_probability === null ? 'hire' : 'goal';
    const itemsOf = (rows: ItemRow[] = []): OfferItem[] =>
      isRequisition ? requisitionItems(rows, plan, unitOfRow(row, row.currency)) : marketItems(rows);
    const advised = offerOf(row, itemsOf(recommended.get(market)), chanceOf);
    const { band_min: min = null, band_max: max = null, p50 = null } = references.get(market) ?? {};
    return {
      kind: row.kind,
      market,
      job: { family, level, location },
      openings: row.openings,
      chanceOf,
      offer: cut ? offerOf(point ? { ...point, ...cut } : cut, itemsOf(planned.get(market)), chanceOf) : advised,
      band: isRequisition && min !== null && max !== null ? { min, max } : null,
      marketMedian: isRequisition ? p50 : null,
      // Without past offers, nothing is usual.
      usualSalary:
        tables.decline_delays.length > 0 && !withheld.has(jobKey({ family, level, location }))
          ? row.usual_salary
          : null,
      isCut: cut !== undefined,
      uncut: cut ? advised : null,
      flags: flagsOf(row, cut, chanceOf),
      isOtherUnit: isOtherUnit(row.cost),
      ceilingCost: ceilings.get(market) ?? null,
    };
  });
  return lines.sort((a, b) => Number(b.kind === 'requisition') - Number(a.kind === 'requisition'));
}

export function firstPageOf(source: FirstPageSource): FirstPage {
  const { tables, manifest } = source;
  const [plan] = tables.allocation_summary;
  const [{ currency }] = tables.runs;
  const [comparison] = tables.advice_comparison;
  const {
    spend_frontier: frontier,
    decline_delays: [delays = null],
    recommendations,
  } = tables;
  const lines = offerLines(source);
  return {
    currency,
    comparison: comparison ? describeComparison({ comparison, frontier, delays, recommendations, currency }) : null,
    budget: plan?.total_budget ?? null,
    uncutCost: plan && plan.roles_cut > 0 ? totalCost(lines, ({ uncut, offer }) => (uncut ?? offer).cost) : null,
    lines,
    trackRecord: trackRecordOf(tables),
    warnings: rankWarnings({ ...tables, warnings: manifest.warnings, warning_codes: manifest.warning_codes }),
  };
}
