import { mergeBands, readBands } from '../company/bands.ts';
import { BAND_COLUMNS } from '../company/columns.ts';
import type { PayBand } from '../company/records.ts';
import type { Reading } from '../company/rows.ts';
import type { InputKind, RecordTable } from './kind.ts';
import { RECORDS } from './limits.ts';

/** The least and the most that the team pays for each job. */
export const bands: InputKind<RecordTable<PayBand>, Reading<PayBand>> = {
  columns: { noun: 'column of a pay band', names: () => BAND_COLUMNS },
  marks: { rank: 5, columns: (headersOf) => [headersOf('min'), headersOf('max')] },
  informsAcceptance: true,
  read: async (source, settings) => ({ file: source.name, reading: await readBands(source, settings) }),
  limits: ({ reading }) => [[RECORDS, reading.records.length]],
  merge: (tables) => mergeBands(tables.map(({ reading }) => reading)),
  audits: (merged) => [merged],
  detect: ({ anywhere, HEADERS, mapPay }) => ({
    noun: 'pay bands',
    nameHint: anywhere('\\w*bands?|\\w*bander|ranges?|grades?|structure|scales?'),
    recognize: null,
    mapColumns(placed) {
      for (const end of ['min', 'max'] as const) mapPay(placed, end, HEADERS[end]);
    },
    required: { min: 'the least pay', max: 'the most pay' },
    pay: ['min'],
    job: { weight: 3, rank: 3 },
    sections: {
      bands: 'inputs/bands: the pay bands.',
    },
  }),
};
