// Each function lists the ways in which today's interface breaks a release's. An addition is no break.

const parentOf = (path) => path.slice(0, path.lastIndexOf('.'));
const covers = (types, type) => types.includes(type) || (type.startsWith("'") && types.includes('string'));

/** What a program passes in: all that was taken is still taken, and nothing new is required. */
export function inputBreaks(released, today) {
  const lost = Object.entries(released).flatMap(([path, types]) =>
    path in today
      ? types.filter((type) => !covers(today[path], type)).map((type) => `${path} no longer takes ${type}`)
      : [`${path} is gone`],
  );
  // A value that takes a new form, such as an object in place of a word, brings that form's fields with it.
  const hadFields = (path) => released[path]?.some((type) => ['object', 'function', 'command'].includes(type));
  const required = Object.keys(today).filter(
    (path) =>
      !(path in released) && hadFields(parentOf(path)) && !path.endsWith('.*') && !today[path].includes('undefined'),
  );
  return [...lost, ...required.map((path) => `${path} is new and required`)];
}

/** What a program gets back, as declared: every field is still there, and has no type that it could not have before. */
export function resultBreaks(released, today) {
  return Object.entries(released).flatMap(([path, types]) => {
    if (!(path in today)) return [`${path} is gone`];
    const wider = today[path].filter((type) => !covers(types, type) && !types.includes('unknown'));
    return wider.map((type) => `${path} may now be ${type}`);
  });
}

/**
 * The same for printed JSON, where one call shows only some of what a field can hold. A corrected result may fill a
 * null, empty a list of warnings, or leave a field null if its name is in `nullable`.
 */
export function printedBreaks(released, today, nullable) {
  const comparable = Object.entries(released).flatMap(([path, types]) => {
    if (path.endsWith('warnings.[]') && !(path in today)) return [];
    if (types.join() === 'null') return [[path, ['unknown']]];
    return [[path, nullable.has(path.split('.').at(-1)) ? [...types, 'null'] : types]];
  });
  return resultBreaks(Object.fromEntries(comparable), today);
}

/** Every column keeps its place, name and type, so new ones come last. */
export function columnBreaks(released, today) {
  return Object.entries(released).flatMap(([table, columns]) => {
    if (!(table in today)) return [`${table} is gone`];
    return columns.flatMap((column, k) =>
      today[table][k] === column ? [] : [`${table} has ${today[table][k] ?? 'nothing'} in place of ${column}`],
    );
  });
}

/** A stored run has no value for a column that came later, so that column must be nullable. */
export function tableBreaks(released, today) {
  const required = Object.entries(released).flatMap(([table, columns]) =>
    (today[table] ?? [])
      .slice(columns.length)
      .filter((column) => !column.endsWith('?'))
      .map((column) => `${table} has the new column ${column}, which is not nullable`),
  );
  return [...columnBreaks(released, today), ...required];
}
