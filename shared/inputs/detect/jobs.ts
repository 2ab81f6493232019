import { quote } from '../../text/quote.ts';
import { warning } from '../../warnings/warning.ts';
import { periodsInYear } from '../company/pay-basis.ts';
import { TABLE_FOLDERS } from '../kinds/registry.ts';
import { DETECTORS } from './detectors.ts';
import { columnOf, type Findings, guessed, type Match, type Placed, unusedColumns } from './finding.ts';
import { type Concept, HEADERS } from './headers.ts';
import { bestOf, findColumn, holdsForDecision, isText, listed, matchesOf, overlap } from './matching.ts';
import { type Column, MOST, wordsOf } from './profile.ts';

// A job must be named alike in every table, so the columns that share their values win over those with the best headers.

export const JOB_HEADERS = { job_level: HEADERS.level, location: HEADERS.location, job_family: HEADERS.family };

export const LEAST_SHARED = 0.5;
const EXAMPLES = 3;

interface Options {
  placed: Placed;
  named: Match[];
  all: Column[];
}

function optionsOf(placed: Placed, concept: Concept): Options {
  const decision = placed.kind === 'logs' ? columnOf(placed, 'decision_id') : undefined;
  const free = [...unusedColumns(placed), ...(decision ? [decision] : [])];
  const matches = matchesOf(free, concept).filter(({ column }) => holdsForDecision(placed, column));
  // A column with one value, such as a family above the titles, tells no jobs apart.
  const named = matches.toSorted((a, b) => Number(a.column.counts.size === 1) - Number(b.column.counts.size === 1));
  const others = free.filter((column) => isText(column) && !column.words.includes('manager'));
  return { placed, named, all: [...new Set([...named.map(({ column }) => column), ...others])] };
}

function closestTo(pivot: Column, { placed, all }: Options): Column | undefined {
  const close = all.filter((column) => overlap(column, pivot) >= LEAST_SHARED && holdsForDecision(placed, column));
  return bestOf(close, (column) => overlap(column, pivot));
}

/** The folders whose rows name a job, in the order in which they win a tie. */
const WITH_JOBS = TABLE_FOLDERS.filter((folder) => DETECTORS[folder].job).sort(
  (a, b) => (DETECTORS[a].job?.rank ?? 0) - (DETECTORS[b].job?.rank ?? 0),
);

/** A package needs its requisition to match the tables of pay, so a match with the others has less weight. */
const weightOf = ({ placed }: Options): number => DETECTORS[placed.kind].job?.weight ?? 0;

const countPairs = (a: Column, b: Column): number =>
  new Set(a.cells.map((cell, row) => `${cell}\n${b.cells[row]}`)).size;

/**
 * How many jobs a column tells apart. A title that only joins a family to a level, or a grade to a zone, tells no more
 * than the plainer column does, and ranks below it.
 */
function detailOf(column: Column, { placed, named }: Options): number {
  const rivals = named.map((match) => match.column);
  const otherParts = Object.values(JOB_HEADERS)
    .flatMap((concept) => findColumn(placed.table.columns, concept) ?? [])
    .filter((other) => !rivals.includes(other));
  const plainer = rivals.find(
    (rival) =>
      rival.counts.size > 1 &&
      rival.counts.size < column.counts.size &&
      MOST * countPairs(rival, column) <= column.counts.size &&
      otherParts.some((other) => countPairs(rival, other) >= MOST * countPairs(column, other)),
  );
  return plainer ? plainer.counts.size / 2 : column.counts.size;
}

/** The column whose values the most tables share. Of two such, the finer tells more jobs apart. */
function findPivot(tables: Options[]): Column | undefined {
  const pivots = tables
    .flatMap((own) => own.named.map((match) => ({ ...match, own })))
    .flatMap(({ column, basis, own }) => {
      const sharing = tables.filter((options) => closestTo(column, options));
      const reach = sharing.reduce((sum, options) => sum + weightOf(options), 0);
      return sharing.length > 1 ? { column, basis, reach, detail: detailOf(column, own) } : [];
    });
  const finest = Math.max(...pivots.map(({ detail }) => detail));
  return bestOf(pivots, ({ detail, basis, reach }) => reach + (basis === 'evident' ? 0.2 : 0) + (0.7 * detail) / finest)
    ?.column;
}

function mapPart(findings: Findings, ours: string, concept: Concept): void {
  const tables = findings.of(...WITH_JOBS).map((placed) => optionsOf(placed, concept));
  const shared = findPivot(tables);
  // Offices stay offices where the survey has places of its own. The crosswalk ties them to the zones of the bands.
  const keepsOffices =
    ours === 'location' &&
    tables.some(
      (one) => one.placed.kind === 'benchmarks' && one.named.length > 0 && !(shared && closestTo(shared, one)),
    );
  const unzoned = keepsOffices ? findPivot(tables.filter(({ placed }) => placed.kind !== 'bands')) : shared;
  for (const options of tables) {
    const { placed, named } = options;
    const pivot = placed.kind === 'bands' ? shared : unzoned;
    const close = pivot && closestTo(pivot, options);
    if (close) {
      const byHeader = named.find(({ column }) => column === close);
      placed.columns.set(
        ours,
        byHeader
          ? { column: close, basis: 'evident', reason: '' }
          : guessed(close, `Its values are those of ${quote(pivot.header)}.`),
      );
    } else if (named.length > 0) {
      const rivals = named
        .slice(1)
        .filter(({ basis }) => basis === 'evident' || named[0].basis === 'guess')
        .map(({ column }) => column.header);
      placed.columns.set(
        ours,
        rivals.length > 0 ? guessed(named[0].column, `It might also be ${listed(rivals)}.`) : named[0],
      );
    }
  }
  const [wanted] = findings.columns(ours, 'requisitions', 'offers');
  const examples = (column: Column): string[] => column.values().filter(findings.mayShow).slice(0, EXAMPLES);
  for (const placed of wanted ? findings.of('benchmarks', 'bands', 'offers') : []) {
    const column = columnOf(placed, ours);
    if (column && overlap(column, wanted) === 0)
      findings.warn(
        placed,
        warning('job_labels_differ', {
          header: column.header,
          examples: examples(column),
          otherHeader: wanted.header,
          otherExamples: examples(wanted),
        }),
      );
  }
}

/** Whether a table has rows that differ in a column, and in nothing that is known to name or date their job. */
function tellsRowsApart(placed: Placed, column: Column): boolean {
  const known = [...Object.keys(JOB_HEADERS), 'currency', 'as_of'].flatMap((ours) => columnOf(placed, ours) ?? []);
  const keys = column.cells.map((_, row) => known.map(({ cells }) => cells[row]).join('\n'));
  return new Set(keys.map((key, row) => `${key}\n${column.cells[row]}`)).size > new Set(keys).size;
}

const RUNG = /\d|\b(i{1,3}|iv|v|junior|senior|jr|sr)\b/;

/**
 * Finds the parts of a job that no header names. A survey or a band tells its rows apart by such a column, and the
 * roles or the offers have its values too.
 */
function mapUnnamedParts(findings: Findings): void {
  const tables = findings.of(...WITH_JOBS);
  const optionsIn = (placed: Placed): Options => optionsOf(placed, { sure: [] });
  for (const priced of findings.of('bands', 'benchmarks'))
    for (const pivot of optionsIn(priced).all) {
      const isLevel = pivot.share((cell) => RUNG.test(wordsOf(cell))) >= MOST;
      const ours = (isLevel ? ['job_level', 'job_family', 'location'] : ['job_family', 'location', 'job_level']).find(
        (part) => tables.every(({ columns }) => !columns.has(part)),
      );
      const isPeriod = pivot.share((cell) => periodsInYear(cell) !== undefined) === 1;
      const isShared = findings.of('requisitions', 'offers').some((own) => closestTo(pivot, optionsIn(own)));
      if (!ours || isPeriod || !isShared || !tellsRowsApart(priced, pivot)) continue;
      const reason = `Its values tell the rows of ${priced.table.name} apart, and your own tables have them too.`;
      for (const placed of tables) {
        const close = placed === priced ? pivot : closestTo(pivot, optionsIn(placed));
        if (close) placed.columns.set(ours, guessed(close, reason));
      }
    }
}

export function mapJobs(findings: Findings): void {
  for (const [ours, concept] of Object.entries(JOB_HEADERS)) mapPart(findings, ours, concept);
  mapUnnamedParts(findings);
}
