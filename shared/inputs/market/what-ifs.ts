import type { MarketFile } from '../../../data-schemas/market.ts';
import type { Path } from '../../formats/schema-issues.ts';
import type { Employer, Market, WhatIf } from '../../model/market.ts';
import { CUSTOM_CHANGES } from '../../model/market.ts';
import { quote } from '../../text/quote.ts';
import type { ProblemList } from '../problems.ts';
import { checkBudget, limitsOf, namesOf, offerOf } from './items.ts';
import { objectiveOf } from './objective.ts';
import { givenRationality } from './rationality.ts';

type Spec = NonNullable<MarketFile['sensitivity']>[number];

function employersOf({ offers, rationality }: Spec, market: Market, path: Path, problems: ProblemList): Employer[] {
  const rivals = market.employers.filter((_, e) => e !== market.target).map(({ id }) => id);
  problems.unknown([...path, 'offers'], offers?.keys(), rivals, 'rival');
  if (rationality === 'calibrated')
    problems.add([...path, 'rationality'], 'cannot be calibrated here. Give rational, or beta and epsilon.');
  return market.employers.map((employer, e) => {
    if (e === market.target)
      return rationality && rationality !== 'calibrated'
        ? { ...employer, rationality: givenRationality(rationality) }
        : employer;
    const offer = offers?.get(employer.id);
    const before = employer.ranges ?? employer.offer?.map((value) => ({ min: value, max: value }));
    return offer
      ? { ...employer, ...offerOf(market.items, offer, [...path, 'offers', employer.id], problems, before) }
      : employer;
  });
}

/** The names of the built-in what-ifs. */
const RESERVED_NAMES =
  /^(base|half_importance|cheap_non_cash|salary_only|rational_managers|our_managers_rational|\d+_more_rounds)$/;

const COMPETITION_NAMES = ['rivals_respond', 'equilibrium'];

export function whatIfsOf({ sensitivity = [] }: MarketFile, market: Market, problems: ProblemList): WhatIf[] {
  return sensitivity.map((spec, k) => {
    const { name, objective, costs, limits, budget, offers, rationality } = spec;
    const path = ['sensitivity', k];
    if (RESERVED_NAMES.test(name) || sensitivity.slice(0, k).some((other) => other.name === name))
      problems.add([...path, 'name'], `is ${quote(name)}, which is taken. Choose another.`);
    problems.unknown([...path, 'costs'], costs?.keys(), namesOf(market.items), 'item');
    if (COMPETITION_NAMES.includes(name) && market.employers.some(({ responds }) => responds))
      problems.add([...path, 'name'], `is ${quote(name)}, which is taken where a rival responds. Choose another.`);
    const changed = CUSTOM_CHANGES.filter((field) => spec[field] !== undefined);
    if (changed.length === 0) problems.add(path, `changes nothing. Add one of: ${CUSTOM_CHANGES.join(', ')}.`);
    const changes = {
      ...(objective && { objective: objectiveOf(objective, market, [...path, 'objective'], problems) }),
      ...((offers || rationality) && { employers: employersOf(spec, market, path, problems) }),
      items: market.items.map((item) => ({ ...item, cost: costs?.get(item.name) ?? item.cost })),
      limits: limitsOf(market.items, limits, [...path, 'limits'], problems, market.limits),
      budget: budget ?? market.budget,
    };
    checkBudget({ ...market, ...changes }, [...path, 'budget'], problems);
    return { label: { type: 'custom', name, changed }, changes };
  });
}
