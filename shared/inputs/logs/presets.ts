import type { Scale } from '../../../data-schemas/fields.ts';
import type { Statuses } from '../../../data-schemas/settings/reading.ts';
import type { Settings } from '../../../data-schemas/settings.ts';
import { VENDOR_WORDS } from '../vocabulary/phrases.ts';

/** What one applicant-tracking system calls things. */
export interface Preset {
  /** For each of our columns, the headers to try after its own name. */
  columns: Record<string, string[]>;
  statuses: Statuses;
  /** The scale of a weighted competency that has none in the settings. */
  ratings: Scale;
}

const evenly = (...levels: string[][]): Scale => ({
  levels: new Map(levels.flatMap((labels, k) => labels.map((label) => [label, k / (levels.length - 1)] as const))),
});

export const PRESETS: Record<NonNullable<Settings['preset']>, Preset> = {
  greenhouse: {
    columns: {
      decision_id: ['job_id'],
      chosen: ['status', 'application_status'],
      manager: ['hiring_managers', 'hiring_manager'],
      decision_status: ['job_status'],
      decided_at: ['closed_at'],
    },
    statuses: VENDOR_WORDS.greenhouse,
    ratings: evenly(['definitely_not', 'strong_no'], ['no'], ['mixed'], ['yes'], ['strong_yes']),
  },
  lever: {
    columns: {
      decision_id: ['posting_id'],
      candidate_id: ['opportunity_id'],
      chosen: ['archive_reason', 'archived_reason'],
      manager: ['posting_hiring_manager_id'],
      decision_status: ['posting_state'],
      decided_at: ['archived_at'],
    },
    // An application has no reason for archiving until it ends.
    statuses: { ...VENDOR_WORDS.lever, open: ['', 'null'] },
    ratings: evenly(
      ['1 - Strong No Hire', '1 - Strong No', '1'],
      ['2 - No Hire', '2 - No', '2'],
      ['3 - Hire', '3 - Yes', '3'],
      ['4 - Strong Hire', '4 - Strong Yes', '4'],
    ),
  },
};
