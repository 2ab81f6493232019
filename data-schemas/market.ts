import * as z from 'zod';
import { amount, name, named, scale, version, weights } from './fields.ts';
import { LIMITS } from './limits.ts';

const epsilon = z.number().min(0).max(1).default(0).describe('The share of choices made at random.');

const rationalities = [
  z.enum(['rational', 'calibrated']),
  z.strictObject({ beta: amount.min(0), epsilon }),
  z.strictObject({
    alpha: amount.positive(),
    beta: amount.positive(),
    delta: amount.min(0),
    epsilon,
    round: amount.min(1),
  }),
] as const;

export const rationality = z.union(
  rationalities,
  'must be rational, calibrated, {beta, epsilon} or {alpha, beta, delta, epsilon, round}',
);
export type RationalitySpec = z.output<typeof rationality>;

const candidateRationality = z.union(
  [...rationalities, z.strictObject({ beta_money: amount.min(0).describe('β in units of salary.'), epsilon })],
  'must be rational, calibrated, {beta, epsilon}, {beta_money, epsilon} or {alpha, beta, delta, epsilon, round}',
);
export type CandidateRationalitySpec = z.output<typeof candidateRationality>;

const cost = amount.min(0).describe('The cost of one unit.');

const cash = z
  .boolean()
  .optional()
  .describe('Whether it is paid in money. By default, the salary, a continuous item and a large amount are.');

const item = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('continuous'),
    min: amount,
    max: amount,
    step: amount.positive().optional(),
    cost,
    cash,
  }),
  z.strictObject({
    type: z.literal('integer'),
    min: amount.int(),
    max: amount.int(),
    step: amount.int().positive().optional(),
    cost,
    cash,
  }),
  z.strictObject({ type: z.literal('binary'), min: z.literal(0).optional(), max: z.literal(1).optional(), cost, cash }),
]);

const itemValue = z.union([amount, z.boolean()], 'must be a number, true or false');

const limits = named(z.strictObject({ min: itemValue.optional(), max: itemValue.optional() })).describe(
  "The target's pay band for each item.",
);

const offer = named(
  z.union(
    [amount, z.boolean(), z.strictObject({ min: itemValue, max: itemValue }), z.tuple([itemValue, itemValue])],
    'must be a number, true, false, or a range such as {min: 900, max: 1100}',
  ),
).describe("A rival's value of each item, or the range in which it lies.");
export type OfferSpec = z.output<typeof offer>;

const spread = z.number().min(0).max(3).optional();

const worth = named(amount.min(0)).optional();

/** A salary with nothing else, or a whole package. */
const alternative = [amount, named(itemValue)] as const;
export type AlternativeSpec = number | Map<string, number | boolean>;

const outsideOption = z
  .union(
    [z.literal('none'), ...alternative],
    'must be a salary, a package such as {salary: 900, remote: true}, or none',
  )
  .optional();

const uncertainty = z.union(
  [
    z.boolean(),
    z.strictObject({
      amounts: z.number().min(0).max(0.5).optional().describe('How far an amount may be off: 0.05 is 5% either way.'),
      weights: spread.describe('The spread of every weight but our own.'),
    }),
  ],
  'must be true, false, or spreads such as {amounts: 0.05, weights: 0.2}',
);

const responds = z.strictObject({
  value: amount.min(0).describe('What a hire of utility 1 is worth to it, in the unit of the costs.'),
  limits: limits.optional().describe("Its pay band for each item. By default, the item's whole range."),
  budget: amount.optional().describe('The most that its package may cost.'),
});

const employer = z.strictObject({
  id: name,
  weights: weights.optional().describe("The weight of each competency. A rival's default to ours."),
  offer: offer.optional(),
  openings: z.number().int().min(0).max(LIMITS.openings).default(1),
  min_utility: amount.optional().describe('The employer considers nobody below this.'),
  rationality: rationality.optional(),
  responds: responds.optional().describe('The employer answers the others with the package of highest net value.'),
});

const candidate = z.strictObject({
  id: name,
  profile: named(z.union([z.string(), amount, z.boolean()], 'must be a level or a number')),
  weights: weights.optional().describe('The weight of each item.'),
  weight_spread: spread.describe('How far each weight may be off: 0.2 is about 20%.'),
  segment: name.optional().describe('Picks the weights and β learnt from this segment of the offer log.'),
  reservation_utility: amount.optional().describe('The candidate declines anything below this.'),
  rationality: candidateRationality.optional(),
  worth: worth.describe('In place of weights: what one unit of each item is worth in salary.'),
  reservation: z
    .union(alternative, 'must be a salary, or a package such as {salary: 900, remote: true}')
    .optional()
    .describe('The candidate declines anything worth less than this salary or package.'),
  outside_option: outsideOption.describe('The salary or package that the candidate has by declining every offer.'),
});
export type CandidateSpec = z.output<typeof candidate>;

const objective = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('net_value'),
    value: amount.min(0).describe('What a hire of utility 1 is worth, in the unit of the costs.'),
  }),
  z.strictObject({
    type: z.literal('cheapest'),
    probability: z.number().positive().max(1),
    min_utility: amount.optional().describe('A hire counts from this utility.'),
    candidates: z.array(name).min(1).optional().describe('The candidates whose hire counts.'),
  }),
  z.strictObject({ type: z.literal('two_stage'), rev: amount.min(0) }),
]);
export type ObjectiveSpec = z.output<typeof objective>;

const variation = z.strictObject({
  name,
  objective: objective.optional(),
  costs: named(cost).optional(),
  limits: limits.optional(),
  budget: amount.optional(),
  rationality: rationality.optional().describe("Our managers'."),
  offers: named(offer).optional().describe('For each rival, the items that change.'),
});

export const marketFile = z.strictObject({
  $schema: z.string().optional(),
  version,
  target: name.optional().describe("Our employer's id."),
  job_level: name.optional().describe('The level whose calibration applies.'),
  job_family: name.optional().describe("The job's family, by which its pay is checked."),
  location: name.optional().describe("The job's location."),
  priority: amount.min(0).optional().describe("The role's weight within total_budget. By default, 1."),
  objective: objective.optional(),
  items: named(item).optional(),
  competencies: named(scale).optional(),
  employers: z.array(employer).min(1).max(LIMITS.employers),
  candidates: z
    .union(
      [z.array(candidate).min(1).max(LIMITS.candidates), z.string().min(1)],
      'must be a list, or the path of a table',
    )
    .optional(),
  candidate_rationality: candidateRationality.optional(),
  candidate_weight_spread: spread.describe('The default weight_spread of all candidates.'),
  salary_item: name.optional().describe('By default the item named salary, or else the first cash item.'),
  sensitivity: z.array(variation).max(LIMITS.variations).optional().describe('Your own what-ifs, each solved afresh.'),
  limits: limits.optional(),
  budget: amount.optional().describe('The most that a package may cost.'),
  pairs: z.string().min(1).optional().describe('The path of a table of utilities, for simulate.'),
  candidate_worth: worth.describe('The default worth of all candidates who have no weights.'),
  outside_option: outsideOption.describe("The default of all candidates. Without it, the offer logs' applies."),
  uncertainty: uncertainty.optional().describe('Treats every exact figure about rivals and candidates as an estimate.'),
  manager: name.optional().describe('Our manager for this role, as the logs name them. By default, any active one.'),
  round: amount.min(1).optional().describe("The round of our manager's experience. By default, their next."),
  manager_errors: z
    .enum(['fresh', 'persistent'])
    .optional()
    .describe("Whether managers' errors are drawn afresh each round, as in the paper, or last through a scenario."),
});
export type MarketFile = z.output<typeof marketFile>;

/** Enough of a market to name its items. */
export const marketItems = z.object({ items: named(z.unknown()).optional() });

/** The fields that stay text even when they look like numbers, so that the id 012 is not read as 12. */
export const MARKET_TEXT_FIELDS =
  /^(target|job_family|job_level|location|manager|salary_item|(employers|candidates)\/\d+\/(id|segment)|(.+\/)?objective\/candidates\/\d+|sensitivity\/\d+\/name)$/;
