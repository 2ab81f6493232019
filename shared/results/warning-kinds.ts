// What each kind of warning could change. Warnings are stored as sentences, so a kind is known by a phrase that never
// varies. A test holds each phrase to the source that writes it.

/**
 * `decision`: somebody must act or choose before the offers are signed.
 * `caution`: it could move a package or its chance of acceptance. A warning of no listed kind has this rank.
 * `note`: it tells how the inputs were read, or bears only on who is hired or on the analysts' figures.
 */
export const RANKS = ['decision', 'caution', 'note'] as const;
export type Rank = (typeof RANKS)[number];

export interface WarningKind {
  rank: Rank;
  /** A warning that holds any of these, outside quotes, is of this kind. */
  phrases: string[];
  /** The gist for a reader who knows nothing of the method. */
  headline: string;
}

const kind =
  (rank: Rank) =>
  (headline: string, ...phrases: string[]): WarningKind => ({ rank, headline, phrases });
const [decision, caution, note] = RANKS.map(kind);

/** Within a rank, the gravest come first. */
export const WARNING_KINDS: WarningKind[] = [
  decision(
    'Even the cheapest packages cost more than the budget. Raise it, or close some openings.',
    ' short: even the cheapest packages',
  ),
  decision(
    'The offer is cut to fit the budget. Approve the cut, or raise the budget.',
    'The recommendations cost ',
    'The plan within total_budget changes',
  ),
  decision(
    'The cuts more than halve the chance of some hires. Closing an opening may serve better.',
    'The plan more than halves',
  ),
  decision(
    'The budget leaves no money for the roles that have no package. Set some aside.',
    'The plan leaves no money',
  ),
  decision(
    'The salary is above what people in that job or the next level earn. Decide whether to lift them.',
    'typically earn. Lifting',
  ),
  decision(
    'One job has two different packages. Align them, or record why they differ.',
    'The package departs from that of',
  ),
  decision('The salary is outside the band. Approve the exception, or change it.', "the job's band of"),
  decision(
    'No package is worth offering. Change the limits, or drop the role.',
    'This package hires nobody',
    'The target has no opening',
    'cost more than the hire is worth',
  ),
  decision(
    'The goal is out of reach. Allow more pay, or accept the lower chance shown.',
    'This is the one most likely to be accepted',
    ' is unreachable: ',
  ),
  decision(
    'The chances look surer than they are, because a field of the past offers gives their outcome away. Have it taken out.',
    'was filled in after the outcome',
  ),
  decision(
    'The past offers all had one outcome, so the export may be incomplete. Have it checked before relying on the chances.',
    'Every past offer was accepted',
    'No past offer was accepted',
  ),
  decision(
    'There are no past offers, so the chances are an assumption. Add the offers, or go by the market.',
    'There are no past offers, so',
  ),
  decision('A market and the past offers give pay in different units. Have that put right.', 'these odds mean nothing'),
  decision('Two sources disagree on what the job pays. Say which is right.', 'Unless the market has moved so far'),
  decision(
    'A small raise by a rival would lose the hire. Decide whether to pay for a safer package.',
    'This package is fragile',
  ),
  decision('The job has no pay band, so a range was assumed. Confirm the salary.', 'The job has no band and no'),
  decision(
    'The salary is at the top of the band. Decide whether to allow more.',
    'The salary is the highest in the band',
  ),
  decision(
    'Some openings are likely to stay unfilled. Find more candidates, or plan for fewer hires.',
    'This package is expected to fill',
    'so some must stay unfilled',
  ),

  caution('The chances have not been shown to beat your average acceptance rate.', 'and of this job is unproven'),
  caution('There are too few dated offers to check the chances against.', 'No backtest has checked these odds'),
  caution(
    'How much pay matters is largely assumed, since the past offers cannot show it.',
    'cannot show how much pay matters',
    'So the effect of pay is assumed',
  ),
  caution(
    'No past offer paid like this, so its chance is less sure.',
    'its chance of acceptance is extrapolated',
    'The plan pays less than any past offer',
  ),
  caution('Offers with no recorded salary fared unlike the rest, which may bend the chances.', 'Missing pay goes with'),
  caution('Candidates are assumed never to decline, so the chance of a hire is too high.', 'a hire is assumed'),
  caution(
    'The chance that candidates decline is taken from other jobs or groups.',
    'its outside option falls back on',
    'its outside option is a mix',
  ),
  caution('The package may just miss its goal.', 'this package misses the', 'It is too close to tell whether'),
  caution('A cheaper package may do as well.', 'which the search could not tell from', 'The solver gave up on'),
  caution('The job has few or no past offers, so its chance is that of your other jobs.', 'is that of your other jobs'),
  caution('The package counts on an item that may not help.', 'leave it in doubt whether that helps'),
  caution(
    'The past offers do not show what candidates value. That bears only on market files.',
    'Nothing is learnt from the offer logs',
  ),
  caution('The total may add amounts that are not in the same unit.', 'The budget adds the costs of'),
  caution('The salary is held to what people in post earn.', 'employees.limit holds the salary'),
  caution(
    'Some offers were not compared with the pay of people in the same job.',
    "Pay is not compared with employees'",
    'The employees give no',
    'employees.limit has no effect',
  ),
  caution('Some jobs are missing from the salary survey or the pay bands.', ' have no row for '),
  caution('A job may be misspelt.', 'The requisitions use the first spelling'),
  caution('Some rows of the inputs were faulty, and were set aside.', 'See rejected_rows'),
  caution('Some files were not read.', 'is read only if a market names it', 'it is no YAML or JSON market'),
  caution('Some people in process belong to no listed role.', 'that no requisition lists'),
  caution('The acceptance rate has changed over time.', 'The acceptance rate drifts'),
  caution(
    'An item was left at what the job usually gets, because its cost or its effect is unknown.',
    'stays at what the job usually gets',
  ),

  note('A learning curve that no role uses is poorly known.', "On this group's learning curve, which"),
  note(
    'A learning curve is poorly known.',
    'bound and has no standard error:',
    'The log barely identifies',
    'Leaving out one manager moves',
    'no other parameter has a valid standard error',
    'No curve fits better than a constant',
    'Every decision is in the same round',
  ),
  note('The manager has no past decisions at this level, and is taken as new.', 'so the manager is taken as new'),
  note('There are no finalists yet.', 'There are no finalists'),
  note('Some finalists are not fully rated.', 'Some finalists have no rating yet', 'on which a rival was rated'),
  note(
    'The logs do not show how this manager chooses.',
    'to the best-rated finalist first',
    'is taken to choose like those at the others',
  ),
  note('Some decisions are too few to be fitted alone.', 'so markets use a fit pooled over'),
  note(
    'Some stages do not count as final.',
    'that count as screened out, by their stage',
    'has rows from stages that do not count',
  ),
  note('Rejection reasons were sorted by their meaning.', 'rejection reasons counted as follows'),
  note('Some finalists are matched with their offers.', 'who had an offer in the offer logs'),
  note(
    'The backtest is limited by the dates.',
    'The backtest leaves out',
    'so the backtest takes them in the order',
    'There is no backtest of acceptance',
  ),
  note(
    'Parts of a table were tidied.',
    'has rows of totals, which were left out',
    'has headings or notes merged across the table',
    'marks only those chosen',
    'They are taken as scorecards and averaged',
  ),
  note('The checks of pay, counted.', 'The pay checks found'),
  note('Another plan could be slightly better.', 'The plan is not proved best'),
  note('Unlikely hires by rivals are not listed.', 'The table matches leaves out'),
  note(
    'The intervals of a fit are missing or rough.',
    'Raise calibration.bootstrap',
    'of the resamples, so the intervals',
  ),
  note('The backtest of the managers is flattered.', 'which flatters the backtest of picks'),
  note('Weights were learnt from past hires.', 'are learnt from its hires'),
];
