import { LIMITS } from '../../data-schemas/limits.ts';
import { InputError, type Place, problemAt } from '../errors.ts';
import type { Document } from '../formats/document.ts';
import { type Path, pathText, problemWith } from '../formats/schema-issues.ts';
import type { FoundProblem } from '../text/repeats.ts';
import { suggest } from '../text/suggest.ts';

/** Gathers what is wrong with a document beyond its shape, so that the user hears of it all at once. */
export class ProblemList {
  readonly found: FoundProblem[] = [];
  private readonly dropped: Set<string>;
  private placeOf: (path: Path) => Place;

  constructor({ placeOf, dropped }: Pick<Document<unknown>, 'placeOf' | 'dropped'>) {
    this.placeOf = placeOf;
    this.dropped = new Set();
    for (const { path, message } of dropped) this.add(path, message);
    this.dropped = new Set(dropped.map(({ path }) => pathText(path)));
  }

  /** A value that was dropped has had its problem, and gets no second one for being missing. */
  add(path: Path, message: string): void {
    if (this.dropped.has(pathText(path))) return;
    this.keep(problemWith(path, this.placeOf(path), message));
  }

  /** Sends the problems about the entries of a list to the rows of the table that stands in for it. */
  redirect(list: string, placeIn: (entry: number, path: Path) => Place): void {
    const { placeOf } = this;
    this.placeOf = (path) =>
      path[0] === list && typeof path[1] === 'number' ? placeIn(path[1], path.slice(2)) : placeOf(path);
  }

  at(place: Place, message: string): void {
    this.keep(problemAt(place, message));
  }

  private keep(problem: FoundProblem): void {
    if (this.found.length < LIMITS.badRows) this.found.push(problem);
  }

  /** Reports each key under `path` that is not among the known ones. */
  unknown(path: Path, keys: Iterable<string> | undefined, known: string[], what: string): void {
    for (const key of keys ?? []) {
      if (!known.includes(key)) this.add([...path, key], `is not a known ${what}. ${suggest(key, known)}`);
    }
  }

  raise(): void {
    if (this.found.length > 0) throw new InputError(this.found);
  }
}
