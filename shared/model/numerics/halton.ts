import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { randomStream } from './random.ts';

/** The first elements of Halton sequences in different bases move together, so these are dropped. */
const BURN_IN = 100;
/** In larger bases the sequences stay correlated for long, so their digits are permuted. */
const LARGEST_PLAIN_BASE = 13;

function primes(count: number): number[] {
  const found: number[] = [];
  for (let next = 2; found.length < count; next++) if (found.every((prime) => next % prime !== 0)) found.push(next);
  return found;
}

/**
 * Returns the permutation of digits for a scrambled Halton sequence. 0 stays in place, so that every expansion is
 * finite.
 */
function permuteDigits(base: number): number[] {
  const digits = Array.from({ length: base }, (_, digit) => digit);
  const random = randomStream('halton', base);
  for (let last = base - 1; base > LARGEST_PLAIN_BASE && last > 1; last--) {
    const other = 1 + Math.floor(random() * last);
    [digits[last], digits[other]] = [digits[other], digits[last]];
  }
  return digits;
}

/** Standard normal draws from Halton sequences, as `draws[point * dimensions + dimension]`. */
export function haltonNormals(points: number, dimensions: number): Float64Array {
  const draws = new Float64Array(points * dimensions);
  for (const [dimension, base] of primes(dimensions).entries()) {
    const digits = permuteDigits(base);
    for (let point = 0; point < points; point++) {
      let uniform = 0;
      for (let rest = point + BURN_IN, place = 1 / base; rest > 0; rest = Math.floor(rest / base), place /= base)
        uniform += digits[rest % base] * place;
      draws[point * dimensions + dimension] = normalQuantile(uniform, 0, 1);
    }
  }
  return draws;
}
