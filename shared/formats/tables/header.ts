import type { Problem } from '../../../data-schemas/problem.ts';
import { InputError, problemAt } from '../../errors.ts';
import { foldName } from '../../text/labels.ts';
import { quote } from '../../text/quote.ts';
import { nearest } from '../../text/suggest.ts';
import { textOf } from './columns.ts';
import { type Cell, isBlank, type Likeness, type Sheet } from './sheet.ts';

/** A column to read. */
export interface Wanted {
  name: string;
  /** The headers that it may have, the best first. */
  headers: string[];
  /** An `amount` is a number that may also be written as yes or no. `json` is text of any length. */
  kind: 'text' | 'json' | 'key' | 'number' | 'amount';
  /** If the column is required: what to do when it is missing. */
  remedy?: string;
  /**
   * No error, warning or rejected row repeats a cell of this column. Cells can slip sideways into other columns, so no
   * fault of the table repeats its cell.
   */
  confidential?: boolean;
}

const folded = (cells: Cell[]): string[] => cells.map((cell) => foldName(textOf(cell).slice(0, 300)));

/** Ranks rows as headers: by the required columns that they have, then by the others, then by their width. */
export function likenessTo(wanted: Wanted[]): Likeness {
  const required = wanted.filter(({ remedy }) => remedy).length;
  const known = new Set(wanted.flatMap(({ headers }) => folded(headers)));
  return {
    wants: (name) => known.has(folded([name])[0]),
    score(cells) {
      const names = new Set(folded(cells));
      const found = wanted.filter(({ headers }) => headers.some((header) => names.has(foldName(header))));
      const width = Math.min(999, cells.filter((cell) => !isBlank(cell)).length);
      return (found.filter(({ remedy }) => remedy).length + found.length / 1e3 + width / 1e6) / required;
    },
  };
}

/** Where each wanted column stands. */
export function positionsOf(file: string, { header, headerLine: line }: Sheet, wanted: Wanted[]): Map<string, number> {
  const names = folded(header);
  const positions = new Map<string, number>();
  const problems: Problem[] = [];
  const claimed = new Set(wanted.flatMap(({ headers }) => headers.map(foldName)));
  // A file without a header would have its first row quoted, which may be anyone's name.
  const spare = names.some((name) => claimed.has(name)) ? header.filter((_, at) => !claimed.has(names[at])) : [];
  for (const { name, headers, remedy } of wanted) {
    const column = headers.find((one) => names.includes(foldName(one)));
    const alike = [...names.keys()].filter((at) => column !== undefined && names[at] === foldName(column));
    if (alike.length === 1) positions.set(name, alike[0]);
    else if (alike.length > 1)
      problems.push(problemAt({ file, line, column }, 'is in the header twice. Rename or remove one.'));
    else if (remedy) {
      const near = nearest(headers[0], spare);
      problems.push(
        problemAt(
          { file, line, column: headers[0] },
          `is missing from the header. ${near ? `Is it ${quote(near)}? ` : ''}${remedy}`,
        ),
      );
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  return positions;
}
