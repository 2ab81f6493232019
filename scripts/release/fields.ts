/**
 * A nested interface, flattened. Each key is a dotted path, such as `run.recommendations.[].cost`, and its value lists
 * the types that may stand there. `undefined` is among them if the field may be left out.
 */
export type Fields = Record<string, string[]>;

export function addField(fields: Fields, path: string, ...types: string[]): void {
  fields[path] = [...new Set([...(fields[path] ?? []), ...types])].sort();
}

/** Adds a JSON value and everything in it. The elements of a list share the one path `[]`. */
export function addJson(fields: Fields, path: string, value: unknown): void {
  if (value === null) addField(fields, path, 'null');
  else if (Array.isArray(value)) {
    addField(fields, path, 'array');
    for (const element of value) addJson(fields, `${path}.[]`, element);
  } else {
    addField(fields, path, typeof value);
    if (typeof value === 'object')
      for (const [name, inner] of Object.entries(value)) addJson(fields, `${path}.${name}`, inner);
  }
}
