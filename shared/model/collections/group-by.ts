/** Works as Map.groupBy does, which Node 20 lacks. */
export function groupBy<T, K>(items: T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  let group: T[] | undefined;
  let last: K | undefined;
  for (const item of items) {
    const key = keyOf(item);
    // A table's rows of one key mostly stand together, and then need no look-up.
    if (!group || key !== last) [group, last] = [groups.get(key), key];
    if (group) group.push(item);
    else {
      group = [item];
      groups.set(key, group);
    }
  }
  return groups;
}
