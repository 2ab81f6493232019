import { concatReadings, type Reading } from '../company/rows.ts';
import { readCrosswalk } from '../crosswalk/read.ts';
import { CROSSWALK_COLUMNS, type CrosswalkRow } from '../crosswalk/rows.ts';
import { RECORDS } from '../limits.ts';
import type { InputKind, RecordTable } from './kind.ts';

/** What the other tables call the requisitions' families, levels and locations. */
export const crosswalk: InputKind<RecordTable<CrosswalkRow>, Reading<CrosswalkRow>> = {
  columns: { noun: 'column of a crosswalk', names: () => CROSSWALK_COLUMNS },
  marks: { rank: 0, columns: (headersOf) => [headersOf('ours'), headersOf('theirs')] },
  informsAcceptance: true,
  read: async (source, settings) => ({ file: source.name, reading: await readCrosswalk(source, settings) }),
  limits: ({ reading }) => [[RECORDS, reading.records.length]],
  merge: (tables) => concatReadings(tables.map(({ reading }) => reading)),
  audits: (merged) => [merged],
  detect: () => ({
    noun: 'a crosswalk',
    recognize: ({ table }) =>
      ['ours', 'theirs'].every((name) => table.columns.some(({ words }) => words === name))
        ? 'It pairs your labels with those of other tables.'
        : undefined,
    mapColumns: () => {},
    required: {},
    pay: [],
    job: null,
    sections: {},
  }),
};
