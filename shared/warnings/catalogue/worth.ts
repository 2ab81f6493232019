import { quote } from '../../text/quote.ts';
import { caution, note } from './kind.ts';

// The warnings about what items are worth, and about the mix of a package.

export interface Items {
  items: string[];
}

const listed = (items: string[]): string => items.map((item) => quote(item)).join(' and ');

export const WORTH_WARNINGS = {
  mix_rests_on_prior: caution(
    'The mix of items was changed mostly on an assumption about what they are worth.',
    ({ items, isSurveyed }: Items & { isSurveyed: boolean }) =>
      `The package changes ${listed(items)}, whose worth to candidates is mostly assumed and not measured. The table item_worth has the assumption. ${isSurveyed ? 'Your survey counts for less, partly because what people say differs from what they do.' : 'To measure it, field the survey that qoffer survey designs.'}`,
  ),
  mix_ignores_retention: caution(
    'The mix of items was chosen for acceptance alone.',
    ({ items }: Items) =>
      `The package changes ${listed(items)}. The advice leaves out what equity and bonuses do for retention and effort. If that matters, narrow the range or vary.`,
  ),
  vary_has_no_baseline: caution(
    'The range of an item may drift from run to run.',
    ({ day }: { day: string | null }) =>
      `${day ? `No offer is from ${day} or before` : 'Most offers have no date'}, so vary starts from offers that may have followed the advice, and an item could shrink run after run. ${day ? 'Restore those offers or set vary_baseline' : 'Add the dates'}, or give the item a min.`,
  ),
  menu_left_out: note(
    'A role that the budget cuts has no menu.',
    () => 'Its menu is left out, since those packages cost what the recommendation does, and the plan gives it less.',
  ),
};
