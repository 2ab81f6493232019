/** Some lists of one length, each with the factor by which it counts in a sum. */
export class Combination {
  private readonly lists: ArrayLike<number>[] = [];
  private readonly factors: number[] = [];

  add(list: ArrayLike<number>, factor: number): void {
    if (factor === 0) return;
    this.lists.push(list);
    this.factors.push(factor);
  }

  /** Adds the sum to `sums`. It takes three lists in a pass, which is twice as quick as one at a time. */
  addTo(sums: Float64Array): Float64Array {
    const { lists, factors } = this;
    for (let k = 0; k < lists.length; k += 3) {
      const [a, b = a, c = a] = lists.slice(k, k + 3);
      addThree(sums, a, factors[k], b, factors[k + 1] ?? 0, c, factors[k + 2] ?? 0);
    }
    return sums;
  }
}

type List = ArrayLike<number>;

function addThree(sums: Float64Array, a: List, timesA: number, b: List, timesB: number, c: List, timesC: number): void {
  for (let d = 0; d < sums.length; d++) sums[d] += timesA * a[d] + timesB * b[d] + timesC * c[d];
}
