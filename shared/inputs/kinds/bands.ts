import { mergeBands, readBands } from '../company/bands.ts';
import { bandColumns } from '../company/columns.ts';
import type { PayBand } from '../company/records.ts';
import type { Reading } from '../company/rows.ts';
import type { Findings, Placed } from '../detect/finding.ts';
import type { Column } from '../detect/profile.ts';
import type { DetectionTools } from '../detect/tools.ts';
import { RECORDS } from '../limits.ts';
import type { InputKind, RecordTable } from './kind.ts';

const LEAST_STEPS = 3;

/** The columns of a pay scale, such as "Step 1" to "Step 10", in the order of their numbers. */
function stepsOf(columns: Column[]): Column[] {
  const numberOf = ({ words }: Column): number =>
    Number(/^(?:\w+ )?(?:step|point|increment|stufe|echelon|trede) ?(\d+)$/.exec(words)?.[1]);
  const steps = columns.filter((column) => column.type === 'number' && numberOf(column) >= 0);
  // A table with annual and hourly steps side by side has two scales. The first is read.
  const scaleOf = ({ words }: Column): string => words.replace(/\d+$/, '');
  const scale = steps.filter((step) => scaleOf(step) === scaleOf(steps[0])).sort((a, b) => numberOf(a) - numberOf(b));
  return scale.length >= LEAST_STEPS ? scale : [];
}

function mapBands(placed: Placed, findings: Findings, tools: DetectionTools): void {
  const { evident, findColumn, HEADERS, isDate, mapByHeader, mapPay } = tools;
  for (const end of ['min', 'max'] as const) mapPay(placed, end, HEADERS[end]);
  const steps = placed.columns.has('min') && placed.columns.has('max') ? [] : stepsOf(placed.table.columns);
  if (steps.length > 0) {
    const [first, last] = [steps[0], steps[steps.length - 1]];
    placed.columns.set('min', evident(first, 'It is the first step.'));
    placed.columns.set('max', evident(last, 'It is the last step.'));
    const between = steps.slice(1, -1).map(({ header }) => header);
    if (placed === findings.of('bands')[0] && Math.min(first.filled, last.filled) < placed.table.rows)
      findings.set(['bands', 'steps'], between, 'evident', 'Some bands have fewer steps.');
  }
  const isDated = (column: Column): boolean => isDate(column) || column.share((cell) => /^20\d\d$/.test(cell)) === 1;
  // A dated row beats one without a date, so the dates count only if every table has them.
  if (findings.of('bands').every(({ table }) => findColumn(table.columns, HEADERS.asOf, isDated)))
    mapByHeader(placed, 'as_of', HEADERS.asOf, isDated);
}

/** The least and the most that the team pays for each job. */
export const bands: InputKind<RecordTable<PayBand>, Reading<PayBand>> = {
  columns: { noun: 'column of a pay band', names: bandColumns },
  marks: { rank: 5, columns: (headersOf) => [headersOf('min'), headersOf('max')] },
  informsAcceptance: true,
  read: async (source, settings) => ({ file: source.name, reading: await readBands(source, settings) }),
  limits: ({ reading }) => [[RECORDS, reading.records.length]],
  merge: (tables) => mergeBands(tables.map(({ reading }) => reading)),
  audits: (merged) => [merged],
  detect: (tools) => ({
    noun: 'pay bands',
    nameHint: tools.anywhere('\\w*bands?|\\w*bander|ranges?|grades?|structure|scales?'),
    recognize: (signs) =>
      stepsOf(signs.table.columns).length > 0 && signs.hasJob && !signs.person && !signs.listsEmployees
        ? 'It has a row of steps of pay for each job.'
        : undefined,
    mapColumns: (placed, findings) => mapBands(placed, findings, tools),
    required: { min: 'the least pay', max: 'the most pay' },
    pay: ['min'],
    job: { weight: 3, rank: 3 },
    sections: {
      bands: 'inputs/bands: the pay bands.',
    },
  }),
};
