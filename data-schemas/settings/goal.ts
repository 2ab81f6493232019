import * as z from 'zod';
import { amount } from '../fields.ts';

/** No job's cost should move further than this in one cycle, so a larger figure is a percentage. */
const MOST_SHARE = 0.5;

/** A decline that costs more years of pay than this is an amount of money. */
const MOST_DECLINE_COST = 10;

export const GOAL_DEFAULTS = { spend: 0, years: 3, max_raise: 0.05, max_cut: 0.05 };

/** A share that says how to write it when it is typed as a percentage. */
const share = (most: number): z.ZodNumber =>
  z.number().refine((value) => Math.abs(value) <= most, {
    abort: true,
    error: ({ input }) => {
      const percentage = Math.abs(Number(input)) <= 100 * most ? Number(input) : 5;
      return `is ${input}, but it is a share, of at most ${most}. For ${percentage}%, write ${Number((percentage / 100).toPrecision(12))}`;
    },
  });

const fields = z.strictObject({
  spend: share(MOST_SHARE)
    .optional()
    .describe('The share by which to spend more than on the usual offers, or if negative less. By default 0.'),
  decline_cost: amount
    .positive()
    .refine(
      (cost) => cost <= MOST_DECLINE_COST,
      `counts years of the job's reference pay, and can be at most ${MOST_DECLINE_COST}. For half a year's pay, write 0.5`,
    )
    .optional()
    .describe("What a decline costs, in years of the job's reference pay."),
  years: z
    .number()
    .positive()
    .max(50)
    .optional()
    .describe('With decline_cost: the years for which a difference in pay lasts. By default 3.'),
  max_raise: share(MOST_SHARE)
    .min(0)
    .optional()
    .describe("The most by which a package may cost more than the job's usual one, as a share. By default 0.05."),
  max_cut: share(MOST_SHARE).min(0).optional().describe('The most by which it may cost less. By default 0.05.'),
  acceptance: z
    .union([share(1).gt(0).lt(1), z.literal('past')], 'must be a chance between 0 and 1, such as 0.9, or past')
    .optional()
    .describe("The chance of acceptance that every package must reach, or past for the team's own rate."),
  hire_value: amount.positive().optional().describe('What a hire of utility 1 is worth, in years of reference pay.'),
});

export type GoalSetting = z.output<typeof fields>;
type Field = keyof GoalSetting;

/** Each goal by the field that names it, with the other fields that it takes. */
const GOAL_FIELDS = {
  spend: ['max_raise', 'max_cut'],
  decline_cost: ['years', 'max_raise', 'max_cut'],
  acceptance: [],
  hire_value: [],
} satisfies Partial<Record<Field, Field[]>>;

export type GoalName = keyof typeof GOAL_FIELDS;

const GOAL_NAMES = Object.keys(GOAL_FIELDS) as GoalName[];

export const nameOfGoal = (setting: GoalSetting): GoalName =>
  GOAL_NAMES.find((name) => setting[name] !== undefined) ?? 'spend';

function findContradictions(setting: GoalSetting): [Field, string][] {
  const name = nameOfGoal(setting);
  const takes = (goal: GoalName, field: Field): boolean => (GOAL_FIELDS[goal] as Field[]).includes(field);
  const strangers = (Object.keys(setting) as Field[]).filter((field) => field !== name && !takes(name, field));
  if (strangers.length > 0)
    return strangers.map((field) => [
      field,
      field in GOAL_FIELDS
        ? `is a second goal beside ${name}. Keep one of them`
        : `goes only with ${GOAL_NAMES.filter((goal) => takes(goal, field)).join(' or ')}. Remove it, or change the goal`,
    ]);
  const { spend, max_raise, max_cut } = { ...GOAL_DEFAULTS, ...setting };
  if (spend > max_raise)
    return [
      [
        'spend',
        `is ${spend}, but no package may rise by more than max_raise, ${max_raise}. Lower spend, or raise max_raise`,
      ],
    ];
  if (-spend > max_cut)
    return [
      ['spend', `is ${spend}, but no package may fall by more than max_cut, ${max_cut}. Raise spend, or raise max_cut`],
    ];
  return [];
}

export const goal = fields
  .superRefine((setting, context) => {
    for (const [field, message] of findContradictions(setting))
      context.addIssue({ code: 'custom', path: [field], message });
  })
  .describe("What a requisition's package should achieve. By default, the least cost of declines for the usual spend.");
