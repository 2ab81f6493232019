import { LIMITS } from '../../../data-schemas/limits.ts';
import { InputError } from '../../errors.ts';
import type { Labels } from '../../formats/tables/columns.ts';
import type { Wanted } from '../../formats/tables/header.ts';
import type { SizeCheck, Table } from '../../formats/tables/table.ts';
import { foldLabel } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import { suggest } from '../../text/suggest.ts';
import type { ProblemList } from '../problems.ts';

export interface Pairs {
  candidates: string[];
  /** By employer, then candidate. NaN marks a pair that is not listed. */
  utilities: Float64Array[];
  appeal: Float64Array[];
}

const NAMES = ['employer', 'candidate_id', 'employer_utility', 'candidate_utility'];

export const PAIR_COLUMNS: Wanted[] = NAMES.map((name, k) => ({
  name,
  headers: [name],
  kind: k < 2 ? 'text' : 'number',
  remedy: 'Add it.',
}));

/** Stops the reading of a table of pairs once it names too many candidates for so many employers. */
export const pairsWithinLimits =
  (employers: number): SizeCheck =>
  (table) => {
    const candidates = (table.text('candidate_id') as Labels).labels.length - 1;
    if (candidates > LIMITS.candidates || candidates * employers > LIMITS.pairs)
      throw InputError.at(
        { file: table.file },
        `has too many candidates. Keep at most ${LIMITS.candidates}, and ${LIMITS.pairs} candidates × employers.`,
      );
  };

export function pairsOf(table: Table, employers: string[], problems: ProblemList): Pairs {
  const [employer, candidate] = NAMES.slice(0, 2).map((name) => table.text(name) as Labels);
  const [ofEmployer, ofCandidate] = NAMES.slice(2).map((name) => table.values(name) as Float64Array);
  const candidates = candidate.labels.slice(1).sort();
  const places = new Map(candidates.map((id, j) => [id, j]));
  const folded = employers.map(foldLabel);
  const employerOf = employer.labels.map((id) =>
    employers.includes(id) ? employers.indexOf(id) : folded.indexOf(foldLabel(id)),
  );
  const blank = (): Float64Array[] => employers.map(() => new Float64Array(candidates.length).fill(Number.NaN));
  const pairs = { candidates, utilities: blank(), appeal: blank() };

  for (let row = 0; row < table.rows; row++) {
    const complain = (name: string, message: string): void => {
      if (!table.faultAt(name, row)) problems.at(table.placeOf(name, row), message);
    };
    const [id, e] = [employer.labels[employer.codes[row]], employerOf[employer.codes[row]]];
    const j = places.get(candidate.labels[candidate.codes[row]]);
    if (e < 0) complain('employer', `${quote(id)} is not among the market's employers. ${suggest(id, employers)}`);
    else if (j === undefined) complain('candidate_id', 'is empty. Fill it in.');
    else if (Number.isNaN(ofEmployer[row] + ofCandidate[row])) {
      complain(
        NAMES[Number.isNaN(ofEmployer[row]) ? 2 : 3],
        'is empty. Fill it in, or remove the row if the pair is unacceptable.',
      );
    } else if (!Number.isNaN(pairs.utilities[e][j]))
      complain('candidate_id', 'This pair is listed twice. Keep one row.');
    else [pairs.utilities[e][j], pairs.appeal[e][j]] = [ofEmployer[row], ofCandidate[row]];
  }
  return pairs;
}
