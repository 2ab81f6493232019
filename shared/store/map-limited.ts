const AT_ONCE = 16;

/** `items.map(work)`, with a few running at a time. After a failure no more start, and the running ones end first. */
export async function mapLimited<T, R>(
  items: T[],
  work: (item: T, k: number) => Promise<R>,
  atOnce = AT_ONCE,
): Promise<R[]> {
  const results: R[] = [];
  const errors = new Map<number, unknown>();
  let next = 0;
  const lane = async (): Promise<void> => {
    while (next < items.length && errors.size === 0) {
      const k = next++;
      await work(items[k], k).then(
        (result) => {
          results[k] = result;
        },
        (error) => errors.set(k, error),
      );
    }
  };
  await Promise.all(Array.from({ length: Math.min(atOnce, items.length) }, lane));
  if (errors.size > 0) throw errors.get(Math.min(...errors.keys()));
  return results;
}
