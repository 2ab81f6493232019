import type { Row } from '../../data-schemas/tables.ts';
import type { DeskPackage, DeskRole } from '../desk/role.ts';
import { deskPackage } from '../desk/roles-of-run.ts';
import { indexByJob } from '../inputs/company/job.ts';
import { groupBy } from '../model/collections/group-by.ts';
import { jobPlan } from '../model/requisition/job-plan.ts';
import type { PayPlan } from '../model/requisition/pay.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import { referenceFinder } from '../pay/reference-pay.ts';
import { inputsChangedAt } from '../results/inputs-changed.ts';
import { competingRecordOf, drawJobOdds, drawTeamOdds } from './draw-odds.ts';
import type { Caseload } from './owners.ts';
import type { SheetTables } from './sheet-tables.ts';
import type { JobOdds, SheetData, SheetJob, SheetWorth } from './sheet-types.ts';

/** The first option is the opening offer itself. */
function menuOf(plan: PayPlan, rows: Row<'menu_items'>[]): DeskPackage[] {
  const options = groupBy(
    rows.filter(({ option }) => option > 1),
    ({ option }) => option,
  );
  return [...options.values()].map((own) =>
    deskPackage(
      plan,
      plan.items.map(({ name }) => own.find(({ item }) => item === name)?.value ?? 0),
    ),
  );
}

function worthsOf({ items }: PayPlan, rows: Row<'item_worth'>[]): SheetWorth[] {
  return items.map(({ name }) => {
    const { worth = 1, prior_share = 0 } = rows.find(({ item }) => item === name) ?? {};
    return { worth, priorShare: prior_share };
  });
}

/** Returns a function that gives what one person's sheet holds. */
export function sheetDataMaker(tables: SheetTables, model: AcceptanceModel): (caseload: Caseload) => SheetData {
  const [{ run_id, product_version }] = tables.runs;
  const [finder, bandOf] = [referenceFinder(model.references), indexByJob(model.references.bands)];
  const menus = groupBy(tables.menu_items, ({ market }) => market);
  const termsOf = (role: DeskRole): Omit<SheetJob, 'roles' | 'odds'> => {
    const { job, currency, unit, opening, ceiling, isCut, band, inPost, nextLevel } = role;
    const salaries = band ?? { min: opening.amounts[role.plan.salary], max: ceiling.amounts[role.plan.salary] };
    return {
      ...{ job, currency, unit, opening, ceiling, isCut, band, inPost },
      plan: jobPlan(role.plan, salaries, unit, bandOf(job)?.items),
      nextLevel: nextLevel && { level: null, pay: nextLevel.pay },
      menu: menuOf(role.plan, menus.get(role.id) ?? []),
    };
  };
  const drawn = new Map<string, JobOdds>();
  const jobsOf = (roles: DeskRole[]): SheetJob[] =>
    [...groupBy(roles, (role) => JSON.stringify(termsOf(role)))].map(([key, same]) => {
      const odds = drawn.get(key) ?? drawJobOdds(model, finder, same[0]);
      drawn.set(key, odds);
      return { ...termsOf(same[0]), roles: same.map(({ id, openings }) => ({ id, openings })), odds };
    });
  const shared = {
    run: {
      id: run_id,
      inputsAt: inputsChangedAt(tables.runs[0]),
      version: product_version,
      pastOffers: model.posterior.offers,
    },
    odds: drawTeamOdds(model),
    worths: worthsOf(model.plan, tables.item_worth),
    competingRecord: competingRecordOf(model),
  };
  return ({ owner, roles }) => ({ owner, jobs: jobsOf(roles), ...shared });
}
