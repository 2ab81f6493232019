import { type Commonest, listCommonest } from '../../text/commonest.ts';
import { counted } from '../../text/format.ts';
import { quote } from '../../text/quote.ts';
import { caution, note, type WarningKind } from './kind.ts';

const FILES_NAMED = 8;

const STAGES_UNCLEAR = 'The stages do not show who was a finalist.';
const LEVELS_UNCLEAR = "The jobs' levels may be wrong or missing.";
const NOT_JOINED = 'Some rows of the warehouse copy do not join.';
const CELLS_UNREAD = 'Some cells of the warehouse copy could not be read.';
const ANSWER_INFERRED = "Some offers' answers are inferred from what became of the application.";

const LEVEL_SETTING = 'under warehouse.columns.job_level in the settings';
const IF_DECLINED = 'If they declined it, list their reason under statuses.declined in the settings';

/** The warnings about how a hiring log's statuses, reasons and stages were read. */
const OUTCOME_WARNINGS = {
  stage_column_missing: caution(
    STAGES_UNCLEAR,
    () => 'has no stage column, so all its applications count as finalists. Map it under columns.stage.',
  ),
  finalist_stage_missing: caution(
    STAGES_UNCLEAR,
    ({ stage, nearest }: { stage: string; nearest: string }) =>
      `has no stage ${quote(stage)}, which finalist_stages names. Is it ${quote(nearest)}?`,
  ),
  applications_unscored: caution(
    'Some applications have no rating, and are left out.',
    ({ count, chosen }: { count: number; chosen: number }) => {
      const ofChosen = chosen > 0 ? ` The manager chose ${chosen} of them, and those choices are not used.` : '';
      return `has ${counted(count, 'application')} with no rating, left out as unscored.${ofChosen}`;
    },
  ),
  rejected_at_offer_stage: caution(
    'Some rejections may be declined offers.',
    ({ count }: { count: number }) =>
      `has ${counted(count, 'application')} rejected at an offer stage, which may be declined offers. They count as passed over, unless their offer is in inputs/offers/ or their reason is under statuses.declined.`,
  ),
  free_text_reasons_left_out: caution(
    'Some rejection reasons are not in the settings.',
    ({ count }: { count: number }) =>
      `The settings leave out ${counted(count, 'rejection reason')} in free text. Each counts as the manager's rejection, unless its words say that the candidate left or had an offer.`,
  ),
  stages_screened_out: note(
    'Some stages do not count as final.',
    ({ stages }: { stages: Commonest }) =>
      `has applications that count as screened out, by their stage: ${listCommonest(stages)}.`,
  ),
  rejection_reasons_sorted: note(
    'Rejection reasons were sorted by their meaning.',
    ({ passed, withdrew, offered }: Record<'passed' | 'withdrew' | 'offered', Commonest>) => {
      const list = (label: string, reasons: Commonest): string =>
        reasons.shown.length > 0 ? ` ${label}: ${listCommonest(reasons)}.` : '';
      const lists = [
        list("As the manager's rejection", passed),
        list('As a withdrawal', withdrew),
        list('As chosen, having had an offer', offered),
      ];
      return `has its finalists' rejection reasons counted as follows.${lists.join('')} To move one, list it under statuses.rejected, withdrawn or declined.`;
    },
  ),
  only_chosen_marked: note(
    'Parts of a table were tidied.',
    () => 'marks only those chosen, so an empty cell there counts as not chosen.',
  ),
};

const NO_REASONS = 'whoever withdrew counts as passed over, which makes managers look noisier';

/** What follows when a warehouse copy lacks the table that holds each of these. */
const WITHOUT = {
  offers: 'no offer is read, and whoever declined one counts as chosen only if their reason says so',
  scorecards: 'nobody has a rating',
  stages: 'stages go by their ids',
  reasons: NO_REASONS,
  reasons_and_hires: `only a signed offer or a filled requisition shows a hire, and ${NO_REASONS}`,
  managers: 'no decision has a manager',
  open_jobs: 'no job is known to be open, and there are no requisitions',
  attributes: "only each form's overall score is read",
};
export type WarehouseContent = keyof typeof WITHOUT;

/** The rows of one file that have one fault, and where the first is. `table` is the table that they point to, if any. */
export interface Rows {
  rows: number;
  line: number | null;
  column: string | number | null;
  table: string | null;
}

const rowsWith = (headline: string, fault: (table: string | null) => string): WarningKind<Rows> =>
  caution(
    headline,
    ({ rows, line, column, table }: Rows) =>
      `has ${counted(rows, 'row')} with ${fault(table)}. The first is on line ${line}${column ? `, column ${column}` : ''}.`,
  );

const WAREHOUSE_ROW_WARNINGS = {
  warehouse_rows_unmatched: rowsWith(
    NOT_JOINED,
    (table) => `no match in the table ${table}, which the join leaves out. Export the tables whole, on one day`,
  ),
  warehouse_ids_unknown: rowsWith(
    NOT_JOINED,
    (table) => `an id that the table ${table} lacks, so what it stands for is unknown. Export that table whole`,
  ),
  warehouse_dates_unreadable: rowsWith(
    CELLS_UNREAD,
    () => 'a date that cannot be read, and counts as empty. Write it as 2025-03-31',
  ),
  warehouse_offer_status_unknown: rowsWith(
    CELLS_UNREAD,
    () => 'an unknown status, so the other status and the application decide',
  ),
  warehouse_openings_shared: rowsWith(
    'Some openings may be counted twice.',
    () => 'several open postings, each of which counts all its seats',
  ),
  rejected_offers_taken_back: rowsWith(
    ANSWER_INFERRED,
    () => `a rejected offer to someone whom you rejected, which counts as taken back. ${IF_DECLINED}`,
  ),
  unanswered_offers_accepted: rowsWith(
    ANSWER_INFERRED,
    () => 'no answer from someone who was hired, which counts as accepted',
  ),
  unanswered_offers_declined: rowsWith(
    ANSWER_INFERRED,
    () => 'no answer from someone who then withdrew, which counts as declined',
  ),
  unanswered_offers_taken_back: rowsWith(
    ANSWER_INFERRED,
    () => `no answer from someone who was then rejected, which counts as taken back. ${IF_DECLINED}`,
  ),
};
export type WarehouseRowCode = keyof typeof WAREHOUSE_ROW_WARNINGS;

const WAREHOUSE_WARNINGS = {
  warehouse_table_missing: caution(
    'The warehouse copy lacks a table.',
    ({ table, holds }: { table: string; holds: WarehouseContent }) =>
      `The warehouse copy has no table ${table}, so ${WITHOUT[holds]}.`,
  ),
  warehouse_salary_missing: caution(
    "The warehouse copy's offers have no salary.",
    ({ salary, fields }: { salary: string; fields: string[] }) =>
      `has no field for the ${salary}, so its offers tell only who was chosen. Name the field under offers.columns.${salary} in the settings${fields.length > 0 ? `. It has: ${fields.join(', ')}.` : ', once you have exported it.'}`,
  ),
  warehouse_levels_missing: caution(LEVELS_UNCLEAR, ({ fields }: { fields: string[] }) => {
    const choices = fields.length > 1 ? `one of ${fields.map(quote).join(', ')}` : 'the field that holds it';
    return `The warehouse copy's jobs have no level, so all levels of a job count as one. Name ${choices} ${LEVEL_SETTING}.`;
  }),
  warehouse_level_field_guessed: caution(
    LEVELS_UNCLEAR,
    ({ field }: { field: string }) =>
      `The jobs' levels are taken from their field ${quote(field)}. To change that, name a field ${LEVEL_SETTING}.`,
  ),
  warehouse_overall_ratings_read: note(
    "The interviewers' overall recommendations are read as the ratings.",
    ({ rated, scorecards }: { rated: number; scorecards: number }) =>
      `Attributes are rated on only ${rated} of ${counted(scorecards, 'scorecard')}, so the overall recommendations are read instead. To change that, set warehouse.ratings to attributes.`,
  ),
  warehouse_snapshot_read: note(
    'Only the newest snapshot of a warehouse table is read.',
    ({ partition, tables }: { partition: string; tables: string[] }) =>
      `The partition ${partition} repeats most of the earlier rows of ${tables.join(', ')}, so it is read as a whole snapshot. Rows that only earlier partitions have are left out.`,
  ),
  warehouse_files_unused: note(
    'Some tables of the warehouse copy are not needed.',
    ({ files }: { files: string[] }) =>
      `The join has no use for ${counted(files.length, 'file')}, which it did not open: ${files.slice(0, FILES_NAMED).join(', ')}${files.length > FILES_NAMED ? ', …' : '.'}`,
  ),
};

export const SOURCES_WARNINGS = { ...OUTCOME_WARNINGS, ...WAREHOUSE_WARNINGS, ...WAREHOUSE_ROW_WARNINGS };
