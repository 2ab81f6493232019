import type { PayUnit } from '../../model/requisition/pay-unit.ts';
import { counted, figure, percent, signed, wholePercent } from '../../text/format.ts';
import { quotedPay } from '../../text/local-pay.ts';
import { quote } from '../../text/quote.ts';
import { REFERENCES, type ReferenceSource } from '../../text/references.ts';
import { caution, decision, note } from './kind.ts';

// The warnings about a requisition's package, and about who is hired with it.

export interface Item {
  item: string;
}

const HELD = 'An item was left at what the job usually gets, because its cost or its effect is unknown.';

const NOISE_ASSUMED = {
  no_log: 'No hiring log shows how managers choose, so they are taken to offer to the best-rated finalist first.',
  several_employers:
    'The logs name several employers and a requisition names none, so its manager is taken to offer to the best-rated finalist first.',
  other_levels:
    "The logs have no decision at the job's level, so its manager is taken to choose like those at the others.",
};

export const REQUISITIONS_WARNINGS = {
  acceptance_goal_out_of_reach: decision(
    'The goal is out of reach. Allow more pay, or accept the lower chance shown.',
    ({ limited }: { limited: boolean }) =>
      `No package ${limited ? 'within employees.limit' : 'in the band'} reaches the goal. This is the one most likely to be accepted.`,
  ),
  usual_pay_outside_band: decision(
    'Your usual offer for the job lies well outside its band, so the package departs far from it. Check the band.',
    ({
      salary,
      usual,
      rises,
      limited,
      unit,
    }: {
      unit?: PayUnit;
      salary: number;
      usual: { salary: number; change: number } | null;
      rises: boolean;
      limited: boolean;
    }) =>
      `The job's usual salary is ${usual ? quotedPay(usual.salary, unit) : 'withheld'}, and the nearest that ${limited ? 'employees.limit' : 'its band'} allows is ${quotedPay(salary, unit)}. That costs ${usual ? `${percent(Math.abs(usual.change))} ` : ''}${rises ? 'more' : 'less'}, which is beyond goal.${rises ? 'max_raise' : 'max_cut'}. Check that the ${limited ? 'limit is wanted' : 'band is current'}.`,
  ),
  reference_pay_disagrees: decision(
    'Two sources disagree on what the job pays. Say which is right.',
    ({ given, pay, source, unit }: { given: number; pay: number; source: ReferenceSource; unit?: PayUnit }) =>
      `The job's past offers give a reference_pay of ${quotedPay(given, unit, figure)}, but ${REFERENCES[source]} is ${quotedPay(pay, unit, figure)}. Unless the market has moved so far, the salary is off by as much. Make them agree.`,
  ),
  pay_currency_unmarked: decision(
    'The job is paid in another currency, and its band or survey row does not say which it is in. Mark it.',
    ({ local, home, file }: { local: string; home: string; file: string }) =>
      `The job is paid in ${local}, but its row in ${file} names no currency, and so is read as ${home}. Add a currency column to say which is meant.`,
  ),
  band_assumed: decision(
    'The job has no pay band, so a range was assumed. Confirm the salary.',
    ({ spread }: { spread: number }) =>
      `The job has no band and no percentiles, so salaries from ${wholePercent(1 / spread)} to ${wholePercent(spread)} of reference pay were tried. Add its band to inputs/bands.`,
  ),
  salary_at_top_of_band: decision(
    'The salary is at the top of the band. Decide whether to allow more.',
    () => 'The salary is the highest in the band. A higher one might be worth its cost.',
  ),
  too_few_finalists: decision(
    'Some openings are likely to stay unfilled. Find more candidates, or plan for fewer hires.',
    ({ openings, finalists }: { openings: number; finalists: number }) =>
      `It has ${counted(openings, 'opening')} and only ${counted(finalists, 'finalist')}, so some must stay unfilled.`,
  ),

  spend_out_of_reach: caution(
    'The bands or the steps of pay keep the spend from its goal.',
    ({ wanted, reached }: { wanted: number; reached: number }) =>
      `The goal is a change in spend of ${signed(wanted, percent)}, but within the bands, the limits and the steps of pay the nearest is ${signed(reached, percent)}.`,
  ),
  decline_cost_flatters_cuts: caution(
    'The goal counts only pay and declines, so it flatters cuts in pay.',
    () =>
      'decline_cost leaves out what pay does for who applies and who stays, so it flatters cuts. Allow for that in its value, or lower goal.max_cut.',
  ),
  item_in_doubt: caution(
    'The package counts on an item that may not help.',
    ({ item }: Item) =>
      `The package counts on ${quote(item)}, but past offers leave it in doubt whether that helps. The table sensitivity has the package without it.`,
  ),
  item_cost_unknown: caution(
    HELD,
    ({ item }: Item) =>
      `${quote(item)} has no cost, so it stays at what the job usually gets. To have it chosen, set pay.${item}.cost.`,
  ),
  item_effect_unknown: caution(
    HELD,
    ({ item }: Item) =>
      `No past offers differ in ${quote(item)}, so its effect is unknown and it stays at what the job usually gets.`,
  ),
  item_steps_thinned: caution(
    'Not every amount of an item was tried.',
    ({ item }: Item) => `${quote(item)} has too many steps to try them all. Give it a larger step.`,
  ),
  hire_quality_assumed: caution(
    'What a hire is worth is assumed, since no past finalists show it.',
    ({ quality }: { quality: number }) =>
      `No past finalists show what a hire is worth, so the package is for one of quality ${quality}.`,
  ),

  manager_is_new: note(
    'The manager has no past decisions at this level, and is taken as new.',
    () => 'The logs have no decision by its manager at this level, so the manager is taken as new.',
  ),
  no_finalists: note('There are no finalists yet.', ({ assumedQuality }: { assumedQuality: number | null }) =>
    assumedQuality === null
      ? 'There are no finalists yet, so the odds of a hire are for pools like those of past requisitions. The package does not depend on them.'
      : `There are no finalists, now or in a log, so the odds of a hire are for one finalist of quality ${assumedQuality} for each opening.`,
  ),
  finalists_not_yet_rated: note(
    'Some finalists are not fully rated.',
    () => 'Some finalists have no rating yet, so they are taken to be like other finalists.',
  ),
  manager_noise_assumed: note(
    'The logs do not show how this manager chooses.',
    ({ because }: { because: keyof typeof NOISE_ASSUMED }) => NOISE_ASSUMED[because],
  ),
};
