import * as z from 'zod';
import type { Problem } from '../../data-schemas/problem.ts';
import { problemAt } from '../errors.ts';
import { readDocument } from '../formats/document.ts';
import { type Path, pathText } from '../formats/schema-issues.ts';
import type { Source } from '../formats/source.ts';

/** What `init` writes where it cannot tell a setting's value. */
export const FILL_IN = 'FILL_IN';

function placeholdersIn(value: unknown, path: Path): Path[] {
  if (value === FILL_IN) return [path];
  if (typeof value !== 'object' || value === null) return [];
  const entries: [string | number, unknown][] = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return entries.flatMap(([key, part]) => (key === FILL_IN ? [[...path, key]] : placeholdersIn(part, [...path, key])));
}

/** A problem for each setting that still holds the placeholder. */
export async function findPlaceholders(source: Source): Promise<Problem[]> {
  const { value, placeOf } = await readDocument(source, z.unknown());
  return placeholdersIn(value, []).map((path) =>
    problemAt(placeOf(path), `${pathText(path)} is still ${FILL_IN}. Put its value there, or remove the line.`),
  );
}
