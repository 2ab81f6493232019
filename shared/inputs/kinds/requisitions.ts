import { readFlag } from '../../formats/tables/numbers.ts';
import { REQUISITION_COLUMNS } from '../company/columns.ts';
import type { Requisition } from '../company/records.ts';
import { mergeRequisitions, type Requisitions, readRequisitions } from '../company/requisitions.ts';
import type { Placed } from '../detect/finding.ts';
import type { DetectionTools } from '../detect/tools.ts';
import { OPEN_ROLES, RECORDS } from '../limits.ts';
import type { InputKind, RecordTable } from './kind.ts';

function mapRequisitions(roles: Placed, tools: DetectionTools): void {
  const { anywhere, guessed, HEADERS, isDate, isMoney, isNumber, isWordList, mapByHeader, MOST } = tools;
  mapByHeader(roles, 'manager', HEADERS.manager);
  mapByHeader(roles, 'recruiter', {
    sure: [anywhere('recruiters?|talent (?:acquisition )?partner|ta partner|recruteur')],
    not: anywhere('notes?|comments?|e ?mail|fee|screen'),
  });
  mapByHeader(
    roles,
    'openings',
    HEADERS.openings,
    (column) => isNumber(column) && !isMoney(column) && column.share((cell) => /^\d+(\.0+)?$/.test(cell)) >= MOST,
  );
  if (!mapByHeader(roles, 'status', HEADERS.ownStatus, isWordList))
    mapByHeader(roles, 'status', { sure: [/^(is )?(filled|closed|open|active)( y\w* n\w*)?$/] }, (column) =>
      column.values().every((cell) => readFlag(cell) !== undefined),
    );
  const opened = anywhere('open(?:ed|ing)?|created|creation|posted|posting|recruiting start|eroffnet|erstellt');
  mapByHeader(roles, 'opened_at', { sure: [opened], not: anywhere('end|close\\w*|until|target') }, isDate);
  const priority = mapByHeader(roles, 'priority', HEADERS.priority, isNumber);
  if (priority)
    roles.columns.set(
      'priority',
      guessed(priority, 'It is read as a weight: 2 counts twice as much as 1. If 1 comes first, change the numbers.'),
    );
}

/** The open roles, each of which gets a package. */
export const requisitions: InputKind<RecordTable<Requisition>, Requisitions> = {
  columns: { noun: 'column of a requisition', names: () => REQUISITION_COLUMNS },
  // An id alone would make a list of roles of any table with a header that is not mapped yet.
  marks: { rank: 6, columns: (headersOf) => [headersOf('requisition_id'), headersOf('openings', 'priority')] },
  informsAcceptance: false,
  async read(source, settings) {
    const reading = await readRequisitions(source, settings);
    return { file: source.name, reading: reading };
  },
  limits: ({ reading: { records } }) => [
    [RECORDS, records.length],
    [OPEN_ROLES, records.filter((row) => !('closed' in row && row.closed)).length],
  ],
  merge: mergeRequisitions,
  // A bad row fails its own role and never the run, so the join accounts for these rows apart.
  audits: () => [],
  detect: (tools) => ({
    noun: 'requisitions',
    nameHint: tools.anywhere('req\\w*|open\\w*|vacanc\\w+|roles|jobs|positions|plan|stellen|vacatures|vagas'),
    recognize: null,
    mapColumns: (placed) => mapRequisitions(placed, tools),
    required: {},
    pay: [],
    job: { weight: 3, rank: 1 },
    sections: {
      requisitions: 'inputs/requisitions: the open roles, each of which gets a package.',
    },
  }),
};
