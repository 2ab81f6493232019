import type { Offer, OfferLine } from '../results/offer.ts';
import { money, shortMoney } from '../text/money.ts';
import { plot, shareAxis } from './charts.ts';
import { type Content, type Markup, named, panel } from './markup.ts';
import { CHANCE_NAMES, rating, tile } from './offer-views.ts';

// The parts of a market's details that a live what-if draws again.

/** A market's package that was simulated in full. */
export interface Option {
  offer: Offer;
  rating: number;
  likeliest: string | null;
  name: 'Recommended' | 'Plan' | 'Safer' | null;
  /** Whether it is the package on the role's line. */
  isOffered: boolean;
  flags: string[];
}

export const optionTiles = (option?: Option): Content =>
  option && [
    tile('Expected rating', rating(option.rating)),
    tile('Likeliest hire', named(option.likeliest ?? 'nobody')),
  ];

/** A market's packages against their cost. The safer one buys no better odds as the market stands, so it is off the line. */
export function frontierChart(
  options: Option[],
  chanceOf: OfferLine['chanceOf'],
  currency: string | null,
  tried?: Option,
): Markup {
  const byGoal = chanceOf === 'goal';
  const pointOf = (one: Option): [number, number] => [one.offer.cost, byGoal ? one.offer.chance : one.rating];
  const axis = byGoal ? CHANCE_NAMES.goal : 'Expected rating of the hire';
  const marks = options.toReversed().flatMap((one) => {
    const name = one === tried ? 'What if' : one.name !== 'Safer' && one.name;
    return name ? { at: pointOf(one), name, trial: one === tried } : [];
  });
  return plot({
    description: `${axis} against cost. ${marks.map(({ at: [cost], name }) => `${name}: ${money(cost, currency)}.`).join(' ')}`,
    x: { name: 'Cost per hire', format: (cost) => shortMoney(cost, currency) },
    y: byGoal ? shareAxis(axis, 0) : { name: axis, include: [0, 1] },
    line: options.filter(({ name }) => name !== 'Safer').map(pointOf),
    stepped: true,
    dots: options.map(pointOf),
    marks,
  });
}

export function frontierPanel(options: Option[], chanceOf: OfferLine['chanceOf'], currency: string | null): Markup {
  return panel(
    'What more money buys',
    frontierChart(options, chanceOf, currency),
    'Each point on the line is the best package found at its cost. Ratings run from 0 to 1 and add up over hires, and a vacancy counts as 0.',
  );
}
