import seedrandom from 'seedrandom';
import { keyOf } from './counter-random.ts';

/** A source of uniform draws strictly between 0 and 1. */
export type Random = () => number;

/**
 * The sequential stream that these labels name, such as a seed and a purpose. The generator is Brent's xor4096. The
 * labels are hashed first, so that similar labels give unrelated streams.
 */
export function randomStream(...labels: (string | number | null)[]): Random {
  const generator = seedrandom.xor4096(keyOf(...labels).join());
  return () => ((generator.int32() >>> 0) + 0.5) * 2 ** -32;
}

/** A standard normal draw, by the Box–Muller transform. */
export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
}
