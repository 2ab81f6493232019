import { marketItems, offerOf } from '../results/first-page.ts';
import { roughChance, signed } from '../text/format.ts';
import { money } from '../text/money.ts';
import type { Option } from './market-views.ts';
import { type Content, type Field, flag, folded, html, named, table } from './markup.ts';
import { CHANCE_NAMES, chanceText, itemList, rating } from './offer-views.ts';
import type { Market } from './role.ts';

// What the report says of a market file and not of a requisition.

function saferOption(role: Market): Omit<Option, 'isOffered' | 'flags'>[] {
  const { robust_cost: cost, robust_hire_probability: hire_probability } = role;
  if (cost === null || hire_probability === null) return [];
  const odds = {
    cost,
    hire_probability,
    goal_probability: role.robust_goal_probability,
    first_choice_probability: role.robust_first_choice_probability,
  };
  const offer = offerOf(odds, marketItems(role.robust_items), role.line.chanceOf);
  return [{ offer, rating: role.robust_expected_utility ?? 0, likeliest: role.robust_likeliest_hire, name: 'Safer' }];
}

/** The frontier by rising cost, with the recommendation on it even where another package does as well, and the safer one. */
export function optionsOf(role: Market): Option[] {
  const { line } = role;
  const others = role.frontier
    .filter(({ recommended }) => !recommended)
    .map((row) => ({
      offer: offerOf(row, marketItems(role.frontier_items.filter(({ point }) => point === row.point)), line.chanceOf),
      rating: row.expected_utility,
      likeliest: row.likeliest_hire,
      name: line.isCut && row.cost === line.offer.cost ? ('Plan' as const) : null,
    }));
  const own = {
    offer: line.uncut ?? line.offer,
    rating: role.expected_utility,
    likeliest: role.likeliest_hire,
    name: 'Recommended' as const,
  };
  const flagsOf = (name: Option['name']): string[] =>
    [
      name === 'Recommended' && role.goal_met === false && 'below goal',
      name === 'Recommended' && role.fragile && 'fragile',
      name === 'Safer' ? 'safer' : name !== 'Recommended' && 'not tested for fragility',
      line.flags.includes('assumed') && 'assumed',
    ].filter((word) => typeof word === 'string');
  return [own, ...others, ...saferOption(role)]
    .map((one) => ({ ...one, isOffered: one.name === (line.isCut ? 'Plan' : 'Recommended'), flags: flagsOf(one.name) }))
    .sort((a, b) => a.offer.cost - b.offer.cost);
}

export function whyMarket(role: Market, currency: string | null): Content {
  const {
    key_hire: hire,
    first_choice: first,
    rival,
    margin,
    stress_probability: stressed,
    robust_cost,
    robust_probability,
  } = role;
  const aim =
    role.objective_type === 'two_stage'
      ? 'The best balance of the hire’s rating against what the offer gives away.'
      : role.aim;
  if (hire === null) return `${aim} This package hires nobody.`;
  const preference =
    margin === 0 ? 'values ours the same as' : (margin ?? 0) > 0 ? 'prefers ours to' : 'would rather have';
  return html`${aim} It is aimed at ${named(hire)}${rival !== null && html`, who ${preference} the offer of ${named(rival)}`}.
    ${first !== null && html`Our first choice, ${named(first)}, is hired with a chance of ${chanceText({ chance: role.first_choice_probability ?? 0, low: role.first_choice_probability_low, high: role.first_choice_probability_high })}.`}
    ${first !== null && role.intervals_cover !== null && `The range covers ${role.intervals_cover}.`}
    ${stressed !== null && html`If rivals pay a little more and candidates’ preferences are a little off, ${named(hire)} is hired with a chance of ${roughChance(stressed)}.`}
    ${robust_cost !== null && html`<b>A safer package</b> costs ${money(robust_cost, currency)} and keeps that at ${roughChance(robust_probability ?? 0)}: ${itemList(marketItems(role.robust_items), currency)}.`}`;
}

function optionFields<T extends Pick<Option, 'offer' | 'rating'>>(
  { line }: Market,
  currency: string | null,
): Field<T>[] {
  return [
    { head: 'Package', cell: ({ offer }) => itemList(offer.items, currency) },
    { head: 'Cost per hire', cell: ({ offer }) => money(offer.cost, currency), figure: true },
    {
      head: `${CHANCE_NAMES[line.chanceOf]}${line.flags.includes('assumed') ? ' (assumed)' : ''}`,
      cell: ({ offer }) => chanceText(offer),
      figure: true,
    },
    { head: 'Expected rating', cell: (option) => rating(option.rating), figure: true },
  ];
}

/** The frontier and the what-ifs that were solved in the run, as tables. */
export function marketTables(role: Market, currency: string | null): Content {
  const whatIfs = role.sensitivity.map((row) => ({
    ...row,
    offer: offerOf(
      row,
      marketItems(role.sensitivity_items.filter(({ scenario }) => scenario === row.scenario)),
      row.goal_probability === null ? 'hire' : role.line.chanceOf,
    ),
    rating: row.expected_utility,
  }));
  return [
    folded(
      'The package at each cost',
      table(
        optionsOf(role),
        [
          ...optionFields<Option>(role, currency),
          {
            head: 'Our first choice',
            cell: ({ offer }) => (offer.firstChoice ? chanceText(offer.firstChoice) : '–'),
            figure: true,
          },
        ],
        ({ name }) => name === 'Recommended',
      ),
    ),
    folded(
      'The best package under other assumptions',
      table(
        whatIfs,
        [
          {
            head: 'Assumption',
            cell: (row) => [
              row.description,
              row.goal_met === false && flag('below goal'),
              row.goal_probability === null &&
                role.line.chanceOf === 'goal' &&
                ' (it has no goal, so its chance is of a hire)',
            ],
          },
          ...optionFields(role, currency),
          {
            head: 'Change in cost',
            cell: (row) => signed(row.cost_change, (size) => money(size, currency)),
            figure: true,
          },
        ],
        ({ kind }) => kind === 'base',
      ),
    ),
  ];
}
