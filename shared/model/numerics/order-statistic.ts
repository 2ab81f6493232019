/**
 * Finds the value that would be at a position if the values were sorted, by Hoare's quickselect. It reorders them, so
 * that none before the position is greater and none after it is less.
 */
export function orderStatistic(values: Float64Array, position: number): number {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const pivot = values[position];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < position) low = i;
    if (position < i) high = j;
  }
  return values[position];
}

/** The median, for which the values are reordered. It is NaN for none. */
export function medianInPlace(values: Float64Array): number {
  const middle = (values.length - 1) >> 1;
  const lower = orderStatistic(values, middle);
  return values.length % 2 === 1 ? lower : lower + 0.5 * (orderStatistic(values.subarray(middle + 1), 0) - lower);
}
