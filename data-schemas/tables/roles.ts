import { backfilled, oneOf, optional, required, type Table } from '../columns.ts';
import { ceiling } from './ceiling.ts';
import { goal, goalMet, item, localValue, odds, payUnit, role, warningCodes } from './common-columns.ts';
import { usualColumns } from './comparison.ts';
import { headlineColumns, robustOddsColumns, stressColumns } from './market-odds.ts';
import { acceptanceColumns, requisitionColumns } from './requisitions.ts';

/** The tables about each role. */
export const ROLE_TABLES = {
  recommendations: {
    description: 'One row for each role, from scenarios that the search never saw.',
    columns: {
      ...role,
      target: required('text', 'Our employer.'),
      job_level: optional('text', "The role's level."),
      objective_type: required(
        'text',
        'The objective that the market names. For a requisition: least_loss, cheapest or net_value.',
      ),
      objective: required('number', 'Its value. For cheapest, the cost.'),
      objective_std_error: required('number', 'Its simulation error.'),
      ...odds,
      likeliest_hire: optional('text', 'The candidate most likely to be hired.'),
      equivalent_utility: optional('number', 'U_eq, for two_stage.'),
      stage_one_objective: optional('number', 'For two_stage: (17) with every candidate valuing the offer at U_eq.'),
      stage_one_expected_utility: optional('number', 'For two_stage: the expected utility in that market.'),
      scenarios: required('integer', "The scenarios behind these figures; for a requisition, the posterior's draws."),
      iterations: required('integer', 'The iterations that the search took.'),
      warnings: required('text_list', 'What a reader should know about this role.'),
      ...goal,
      goal_met: goalMet,
      explanation: required('text', 'Whom the package wins, from which rival, and by what margin.'),
      key_hire: optional('text', 'Whom it speaks of: of the likeliest hires that count, the one most narrowly won.'),
      rival: optional('text', 'Of the rivals that might otherwise hire them, the one whose offer is nearest ours.'),
      margin: optional('number', "That candidate's utility for our offer, less that for the rival's."),
      method: required('text', 'pso, ga or sa; for a requisition, exact.'),
      certified: optional('boolean', 'For two_stage: whether every breakpoint that could beat it was tried.'),
      aim: required('text', 'The objective, in words.'),
      openings: required('integer', 'The hires wanted.'),
      ...requisitionColumns,
      ...headlineColumns,
      ...stressColumns,
      ...warningCodes,
      kind: backfilled(
        oneOf(['market', 'requisition'], 'market for a market file, or requisition. Null before release 0.3.'),
      ),
      ...usualColumns,
      noise_cost_low: optional('number', 'The low end of the 95% interval of noise_cost.'),
      noise_cost_high: optional('number', 'The high end.'),
      ...payUnit,
      ...robustOddsColumns,
      ...ceiling,
      recruiter: optional('text', "The requisition's recruiter."),
    },
  },
  package_items: {
    description: 'The recommended package, one row for each item.',
    columns: {
      ...role,
      ...item,
      ...localValue,
    },
  },
  matches: {
    description: 'Who hires whom under the recommended package. Pairs that never match are left out.',
    columns: {
      ...role,
      employer: required('text', "The employer's id."),
      candidate_id: required('text', "The candidate's id."),
      probability: required('number', 'The chance of this hire.'),
      std_error: required('number', 'Its simulation error.'),
      employer_utility: required('number', "The employer's utility for the candidate."),
    },
  },
  rationalities: {
    description: 'The noise that each market used for each employer, and where it came from.',
    columns: {
      ...role,
      employer: optional('text', 'Null for the default of the candidates.'),
      source: required('text', 'given (in the market file), calibrated, or assumed_rational for want of a log.'),
      beta: required('number', 'β; 0 is rational.'),
      epsilon: required('number', 'ε; 1 is choice at random.'),
      round: optional('number', 'The round at which a learning curve was read.'),
    },
  },
  convergence: {
    description: "The search's progress, on its own scenarios.",
    columns: {
      ...role,
      iteration: required('integer', 'From 1.'),
      objective: optional('number', 'The best value so far; null while nothing feasible is known.'),
    },
  },
  frontier: {
    description: 'What more money buys. No point here is matched in cost, chances and utility by another.',
    columns: {
      ...role,
      point: required('integer', 'From 1, by rising cost.'),
      ...odds,
      ...goal,
      likeliest_hire: optional('text', 'The candidate most likely to be hired.'),
      recommended: required(
        'boolean',
        'Whether it is the recommended package. No point is, if on fresh scenarios a cheaper one does as well.',
      ),
      ...acceptanceColumns,
      first_choice_probability: optional('number', 'For a market file: the chance of hiring our best-rated candidate.'),
    },
  },
  frontier_items: {
    description: "Each frontier point's package.",
    columns: { ...role, point: required('integer', 'The point.'), ...item },
  },
  sensitivity: {
    description: 'The role solved afresh under other assumptions.',
    columns: {
      ...role,
      scenario: required('text', 'Its name; base is the recommendation itself.'),
      kind: required('text', 'base, standard, custom, noise, experience or competition.'),
      description: required('text', 'What differs.'),
      objective: required('number', "The value of this scenario's objective."),
      objective_std_error: required('number', 'Its simulation error.'),
      ...odds,
      ...goal,
      goal_met: goalMet,
      likeliest_hire: optional('text', 'The candidate most likely to be hired.'),
      cost_change: required(
        'number',
        "The whole package's cost for one hire, at this scenario's prices, less the base's.",
      ),
      expected_utility_change: required('number', "The expected utility less the base's."),
      objective_change: optional('number', "The objective less the base's; null where the objectives differ."),
    },
  },
  sensitivity_items: {
    description: "Each scenario's package.",
    columns: { ...role, scenario: required('text', 'The scenario.'), ...item },
  },
} as const satisfies Record<string, Table>;
