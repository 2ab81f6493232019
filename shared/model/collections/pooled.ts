/** One field of some records. It needs no `places` where it has one value, or another in every record. */
interface Field<V> {
  values: V[];
  /** For each record, its place in `values`, or -1 where it lacks the field. */
  places?: number[];
}

/** Records as plain data in which each field's equal values stand once, as the roles of one job have mostly the same. */
export interface Pooled<T> {
  count: number;
  fields: { [K in keyof T]?: Field<T[K]> };
}

function fieldOf<V>(all: V[]): Field<V> {
  const values: V[] = [];
  const [byIdentity, byJson] = [new Map<V, number>(), new Map<string, number>()];
  const placeOf = (value: V): number => {
    const json = typeof value === 'object' ? JSON.stringify(value) : undefined;
    const place = (json === undefined ? undefined : byJson.get(json)) ?? values.push(value) - 1;
    byIdentity.set(value, place);
    if (json !== undefined) byJson.set(json, place);
    return place;
  };
  const places = all.map((value) => (value === undefined ? -1 : (byIdentity.get(value) ?? placeOf(value))));
  return places.every((place, k) => place === k % values.length) ? { values } : { values, places };
}

export function pool<T extends object>(records: T[], leftOut: (keyof T)[] = []): Pooled<T> {
  const names = new Set<keyof T>();
  for (const record of records) for (const name in record) names.add(name);
  const fields: Pooled<T>['fields'] = {};
  for (const name of names) if (!leftOut.includes(name)) fields[name] = fieldOf(records.map((record) => record[name]));
  return { count: records.length, fields };
}

/** The records again. Equal values are now one object, so none may be changed. */
export function unpool<T>({ count, fields }: Pooled<T>): T[] {
  const records = Array.from({ length: count }, () => ({}) as T);
  for (const name in fields) {
    const { values, places } = fields[name] as Field<T[typeof name]>;
    for (const [k, record] of records.entries()) record[name] = values[places?.[k] ?? k % values.length];
  }
  return records;
}
