import { type Commonest, listCommonest } from '../../../text/commonest.ts';
import { counted } from '../../../text/format.ts';
import { quote } from '../../../text/quote.ts';
import { suggest } from '../../../text/suggest.ts';
import { caution, note } from '../kind.ts';

// Warnings about the hiring logs and the scorecards.

export interface SomeRows {
  rows: number;
  line: number;
}

export const describeUnratedAttribute = ({ attribute, rated }: { attribute: string; rated: string[] }): string =>
  `rates nobody on ${quote(attribute)}, which the settings weigh. ${suggest(attribute, rated)}`;

const STAGES = 'People from early stages may count as finalists.';
const UNUSED_RATINGS = 'Some ratings were not used.';
const MISSING = 'A table lacks something that the settings name.';

export const HIRING_TABLES_WARNINGS = {
  log_without_ratings: caution(
    'A hiring log has no ratings.',
    () => 'has no ratings. Add inputs/scorecards/, or name its rating under columns.utility in the settings.',
  ),
  utilities_too_wide: caution(
    'The ratings may be on the wrong scale.',
    () =>
      'has utilities that span more than 1 after utility_scale, so β may be too large for a market. Check the scale.',
  ),
  finalist_stages_not_named: caution(
    STAGES,
    () =>
      'has stages, but the settings name no finalist_stages. Everyone with a scorecard counts as a finalist, even after a phone screen, which distorts β.',
  ),
  scorecards_without_stage: caution(
    STAGES,
    () => 'has no stage column, so all its scorecards count. Map it under scorecards.columns.stage.',
  ),
  named_columns_missing: caution(MISSING, ({ names }: { names: string[] }) => `has no column for ${names.join(', ')}.`),
  attribute_not_rated: caution(MISSING, describeUnratedAttribute),
  scorecards_without_application: caution(
    UNUSED_RATINGS,
    ({ rows, line }: SomeRows) =>
      `has ${counted(rows, 'row')} with no application in the hiring logs, the first on line ${line}. Check that both map the same ids, and cover the same dates.`,
  ),
  scorecards_ambiguous: caution(
    UNUSED_RATINGS,
    ({ rows, line }: SomeRows) =>
      `has ${counted(rows, 'row')} about people who were finalists more than once, the first on line ${line}. They do not count until scorecards.columns maps decision_id or application_id.`,
  ),
  scorecards_overruled_by_log: caution(
    UNUSED_RATINGS,
    ({ rows }: SomeRows) =>
      `has ${counted(rows, 'row')} about finalists whose hiring log has ratings of its own. The log's ratings count, and these do not.`,
  ),
  attributes_not_weighted: caution(
    UNUSED_RATINGS,
    ({ attributes }: { attributes: Commonest }) =>
      `has ratings of attributes that the settings leave out, which do not count: ${listCommonest(attributes)}.`,
  ),
  competencies_not_scored: caution(
    UNUSED_RATINGS,
    () => 'has a utility column, so its competency columns are not scored.',
  ),
  scorecard_weights_not_learnt: caution(
    'No weights could be learnt from the scorecards.',
    () => 'No weights are learnt from the scorecards, since the decisions are rated on different attributes.',
  ),

  finalists_partly_rated: note(
    'Some finalists are not fully rated.',
    ({ count }: { count: number }) =>
      `The scorecards leave ${counted(count, 'finalist')} unrated on an attribute on which a rival was rated. Their utility is the mean of the attributes that they have.`,
  ),
  scorecard_stages_left_out: note(
    'Some stages do not count as final.',
    ({ stages }: { stages: Commonest }) =>
      `has rows from stages that do not count: ${listCommonest(stages)}. To count one, list all that do under scorecards.stages.`,
  ),
  finalists_with_offers: note(
    'Some finalists are matched with their offers.',
    ({ count }: { count: number }) =>
      `shows ${counted(count, 'finalist')} as rejected or withdrawn who had an offer in the offer logs. They count as chosen.`,
  ),
  finalist_rows_averaged: note(
    'Parts of a table were tidied.',
    ({ count }: { count: number }) =>
      `has several rows for ${counted(count, 'finalist')}. They are taken as scorecards and averaged, and all but one count as repeated.`,
  ),
  empty_id_column_replaced: note(
    'An empty column of ids was replaced by another.',
    ({ empty, read }: { empty: string; read: string }) =>
      `leaves ${empty} empty throughout, so ${read} is read instead.`,
  ),
};
