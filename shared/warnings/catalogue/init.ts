import type { Problem } from '../../../data-schemas/problem.ts';
import { amount, counted } from '../../text/format.ts';
import { quote } from '../../text/quote.ts';
import { caution, decision, note } from './kind.ts';

const listed = (texts: string[]): string => texts.map(quote).join(', ');

const NOT_READ = 'Some files were not read.';
const WEIGHTS_LACK_OFFERS = 'What candidates value is learnt without some offers. That bears only on market files.';
const INPUTS_LOST = 'Much of the last run’s data is missing. Check that the export is complete.';
const COPY_EDITED = 'The copy of a table differs from the original.';
const PAY_LEFT_OUT = 'A column that may be pay is not read.';

export interface Header {
  header: string;
}

/** The warnings about where a workspace's files lie, and about what its tables give once they are joined. */
const WORKSPACE_WARNINGS = {
  settings_unconfirmed: decision(
    'Guesses about your files could move a salary. Check each one under unconfirmed in the settings, and delete it from that list.',
    ({ paths }: { paths: string[] }) =>
      `Nobody has confirmed what qoffer init guessed for ${paths.join(', ')}. Check each in inputs/settings.yaml, where it is marked GUESS, and then delete its line under unconfirmed.`,
  ),
  inputs_vanished: decision(
    INPUTS_LOST,
    ({ name, since }: { name: string; since: string }) => `The inputs have no ${name}, which run ${since} read.`,
  ),
  inputs_shrank: decision(
    INPUTS_LOST,
    ({ name, since, had, has }: { name: string; since: string; had: number; has: number }) =>
      `The inputs have ${counted(has, 'row')} of ${name}, where run ${since} read ${counted(had, 'row')}.`,
  ),
  file_misplaced: caution(
    NOT_READ,
    (values: { file: string; nearest: string | null; folders: string[]; others: number }) => {
      const { file, nearest, folders, others } = values;
      const remedy = nearest
        ? `Does it belong in inputs/${nearest}/?`
        : `Settings belong in inputs/settings.yaml, and tables in one of these folders of inputs/: ${folders.join(', ')}.`;
      const more = others > 0 ? ` Not listed: ${counted(others, 'more file')} outside the folders that are read.` : '';
      return `${file} is read only if a market names it. ${remedy}${more}`;
    },
  ),
  file_named_by_no_market: caution(NOT_READ, ({ file, others }: { file: string; others: number }) => {
    const more = others > 0 ? ` The same holds for ${counted(others, 'other file')} there.` : '';
    return `${file} is not read: it is no YAML or JSON market, and no market names it. A table of open roles belongs in inputs/requisitions/.${more}`;
  }),
  table_fits_other_folder: caution(
    'A table may be in the wrong folder.',
    ({ folder }: { folder: string }) => `has the columns that inputs/${folder}/ takes. Does it belong there?`,
  ),
  nothing_to_calibrate: caution(
    'The hiring logs do not show how managers choose.',
    () => 'No decision in the hiring logs has both a hire and a finalist passed over, so nothing is calibrated.',
  ),
  item_weights_skip_faulty_file: caution(
    WEIGHTS_LACK_OFFERS,
    ({ fault }: { fault: Problem }) => `${fault.message} No item weights are learnt from this file.`,
  ),
  item_weights_skip_file_lacking_items: caution(
    WEIGHTS_LACK_OFFERS,
    ({ file, items }: { file: string; items: string[] }) =>
      `No item weights are learnt from ${file}, which has no column for ${items.join(', ')}.`,
  ),
  item_weights_skip_rows: caution(
    WEIGHTS_LACK_OFFERS,
    ({ rows, fault }: { rows: number; fault: Problem }) =>
      `${fault.message} The item weights are learnt without ${counted(rows, 'row')}, and this is the first fault among them.`,
  ),
};

/** The warnings of `qoffer init`, about the exports that it sorts. */
const SORTING_WARNINGS = {
  export_not_used: caution(
    NOT_READ,
    ({ file, sheet, reason }: { file: string; sheet: string | null; reason: string }) =>
      `${file}${sheet === null ? '' : `, sheet ${sheet},`} is not used. ${reason}`,
  ),
  warehouse_reader_untried: caution(
    'The tables are read as a warehouse copy, by a reader that has met no real data.',
    ({ layout }: { layout: string }) =>
      `These tables are read as a warehouse copy of ${layout}. That reader was built from published schemas and has met no customer's data, so check the warnings of qoffer validate.`,
  ),
  copy_lacks_broken_rows: caution(
    'The copy of a table lacks some rows.',
    ({ rows, firstLine }: { rows: number; firstLine: number }) =>
      `The copy lacks ${counted(rows, 'broken row')}, the first from line ${firstLine}. Correct the file and sort it again.`,
  ),
  pay_units_differ_in_folder: caution(
    'Two tables of one folder seem to give pay in different units.',
    ({ header, other }: Header & { other: string }) =>
      `${quote(header)} does not seem to be in the unit of ${other}, and one folder has one factor. Convert one of the two.`,
  ),
  job_labels_differ: caution(
    'Two tables name the jobs differently.',
    (values: Header & { examples: string[]; otherHeader: string; otherExamples: string[] }) =>
      `${quote(values.header)} has values such as ${listed(values.examples)}, and ${quote(values.otherHeader)} elsewhere has ${listed(values.otherExamples)}. Tie the names together in inputs/crosswalk.`,
  ),
  candidate_ids_not_shared: caution(
    'A table does not join to the applications.',
    () => 'It shares no ids of candidates with the log, so its rows join no application.',
  ),
  roles_numbered: caution(
    'A table does not join to the applications.',
    () => 'It gives its roles no ids, so the copy numbers them. No application can join them.',
  ),
  mean_taken_for_median: caution(
    'The salary survey gives means, not medians.',
    ({ header }: Header) => `${quote(header)} is a mean, which usually lies above the median that it stands for.`,
  ),
  role_pay_limit_not_read: caution(
    PAY_LEFT_OUT,
    ({ header }: Header) =>
      `${quote(header)} is not read, so a package may exceed it. To keep to it, put each job's range in inputs/bands.`,
  ),
  equity_not_money: caution(
    PAY_LEFT_OUT,
    ({ header }: Header) =>
      `${quote(header)} is not an amount of money, so packages leave it out. Add a column with its value.`,
  ),
  possible_pay_not_read: caution(
    PAY_LEFT_OUT,
    ({ header }: Header) =>
      `${quote(header)} may be pay, and packages leave it out. To count it, name it under pay and offers.columns.`,
  ),
  stage_hides_progress: caution(
    'The stages do not show who was a finalist.',
    ({ stage }: { stage: string }) =>
      `The stage ${quote(stage)} does not show how far an application got, so everyone with a rating counts as a finalist.`,
  ),
  late_column_not_covariate: note(
    'A column that gives the answer away is not read.',
    ({ header }: Header) => `${quote(header)} seems to be filled in after the answer, so it is no covariate.`,
  ),
  copy_renames_column: note(
    COPY_EDITED,
    ({ header, ours, renamed }: Header & { ours: string; renamed: string }) =>
      `${quote(header)} is not what qoffer calls ${ours}, so the copy calls it ${quote(renamed)}.`,
  ),
  copy_takes_other_headers: note(
    COPY_EDITED,
    ({ other }: { other: string }) =>
      `Its headers are not those of ${other}, and one folder has one mapping. The copy has that table's headers.`,
  ),
  settings_from_first_rows: note(
    'The settings rest on the first rows of a long table.',
    ({ rows }: { rows: number }) =>
      `The settings rest on its first ${amount(rows)} rows. qoffer validate checks them all.`,
  ),
};

export const INIT_WARNINGS = { ...WORKSPACE_WARNINGS, ...SORTING_WARNINGS };
