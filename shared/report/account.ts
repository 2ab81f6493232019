import type { Manifest } from '../../data-schemas/manifest.ts';
import type { Tables } from '../../data-schemas/tables.ts';
import { badRows } from '../inputs/logs/merge.ts';
import { counted, grouped } from '../text/format.ts';
import { type Content, folded, html, named, table } from './markup.ts';

const REASONS: Record<string, string> = {
  repeated: 'Repeated in another export',
  open: 'Not decided yet',
  withdrawn: 'Withdrew before the decision',
  no_hire: 'In a decision with nobody chosen',
  no_choice: 'In a decision with nobody passed over',
  several_chosen: 'In a choice that took several offers',
  screened_out: 'Of an application that ended before a finalist stage',
  unscored: 'An application with no rating',
  other_stage: 'A scorecard from a stage that does not count',
  no_rating: 'A scorecard with no rating',
  no_application: 'A scorecard with no application',
  several_applications: 'A scorecard that fits several applications',
  rated_in_log: 'A scorecard of a finalist whom the log itself rates',
  unweighted: 'A rating of an attribute that has no weight',
  several_offers: 'One of several offers that a candidate weighed',
  no_median: 'A benchmark with no median',
  closed: 'A requisition that is closed',
  deleted: 'Deleted in the applicant-tracking system',
  unmatched: 'Has no match in the table that it joins to',
  superseded: 'An earlier version of an offer',
  prospect: 'Of a prospect, who never applied',
  template: 'Of a template for jobs',
  draft: 'Of a scorecard that was never submitted',
  not_needed: 'A role, field or rating that is not read',
  unanswered: 'A question in the crosswalk that is still open',
  survey_header: "A further row of headers in a survey's export",
  survey_preview: 'A preview or test of a survey, or spam',
  survey_blank: 'A response to a survey with no answer',
  survey_one_side: 'Of a respondent who always picked one side',
  total: 'A total of all occupations',
  one_industry: 'Wages in one industry',
  censored: 'A median above what the survey publishes',
  suppressed: 'A median that the survey withholds',
  hourly_only: 'An occupation with only hourly wages',
  replaced: 'In a list that a newer one replaces',
  same_person: 'An employee who is listed again',
  small_group: 'An employee in a job with fewer than five people',
  rejected: 'Set aside: a bad row, or in its decision',
};

const [BAD_ROWS_SHOWN, FILES_UNFOLDED] = [20, 12];

/** Where every row of the logs went, and which files the run read. */
export function accountSection({ account, inputs }: Manifest, { rejected_rows }: Tables): Content {
  const unused = Object.entries(account.rows_unused).filter(([, rows]) => rows > 0);
  const lines = [
    { label: 'Read', rows: account.rows_read },
    { label: 'Used', rows: account.rows_used },
    ...unused.map(([reason, rows]) => ({ label: REASONS[reason] ?? reason, rows })),
  ];
  const bad = badRows(rejected_rows);
  const rows = table(
    lines,
    [
      { head: 'Rows of the tables', cell: ({ label }) => label },
      { head: 'Count', cell: (line) => grouped(line.rows, 0), figure: true },
    ],
    (line) => line === lines[0],
  );
  const faults = table(bad.slice(0, BAD_ROWS_SHOWN), [
    { head: 'File', cell: ({ file }) => file },
    { head: 'Line', cell: ({ line }) => `${line}`, figure: true },
    { head: 'Column', cell: ({ column }) => named(`${column ?? '–'}`) },
    { head: 'What is wrong', cell: ({ message }) => message },
  ]);
  const files = table(inputs, [
    { head: 'File', cell: ({ file }) => named(file) },
    { head: 'Bytes', cell: ({ bytes }) => grouped(bytes, 0), figure: true },
    { head: 'SHA-256 starts', cell: ({ sha256 }) => html`<code>${sha256.slice(0, 12)}</code>`, figure: true },
  ]);
  return [
    account.rows_read > 0 ? html`<div class="narrow">${rows}</div>` : html`<p>This run read no log.</p>`,
    bad.length > 0 && html`<h4>Rows to mend</h4>${faults}`,
    bad.length > BAD_ROWS_SHOWN &&
      html`<p class="note">All ${counted(bad.length, 'bad row')} are in the table rejected_rows.</p>`,
    folded(counted(inputs.length, 'input file'), files, inputs.length <= FILES_UNFOLDED),
  ];
}
