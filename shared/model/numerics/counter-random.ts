// Counter-based draws: each is a hash of a key and a counter. The Monte Carlo simulation uses them because a draw must
// be addressed by its scenario. Any batch can then start at any scenario, and two packages meet the same draws
// (common random numbers) although they use different numbers of them.

/** Two 32-bit words that select one of 2^64 streams. */
export type Key = readonly [number, number];

/** Three multiply-xorshift rounds, with one word of the key entering before each of the first two. */
export function scramble(low: number, high: number, counter: number): number {
  let x = Math.imul(counter ^ low, 0x9e3779b1);
  x = Math.imul((x ^ (x >>> 16)) + high, 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** The draw numbered `counter` of a stream. */
export function draw(low: number, high: number, counter: number): number {
  return ((scramble(low, high, counter) >>> 1) + 0.5) * 2 ** -31;
}

/** The Box–Muller transform's radius and cosine, at the middles of this many equally likely cells. */
const CELLS = 4096;
/** The cells with the largest radii are too wide for their midpoints to represent them. */
const WIDE_CELLS = 16;
const radiusAt = (share: number): number => Math.sqrt(-2 * Math.log(share));
const RADII = new Float64Array(CELLS).map((_, cell) => radiusAt((cell + 0.5) / CELLS));
const COSINES = new Float64Array(CELLS).map((_, cell) => Math.cos((Math.PI * (cell + 0.5)) / CELLS));

/** The standard normal draw numbered `counter` of a stream. The hash's 32 bits pick two cells, and a place in a wide one. */
export function drawNormal(low: number, high: number, counter: number): number {
  const hash = scramble(low, high, counter);
  const cell = hash >>> 20;
  const radius = cell >= WIDE_CELLS ? RADII[cell] : radiusAt((cell + ((hash & 255) + 0.5) / 256) / CELLS);
  return radius * COSINES[(hash >>> 8) & (CELLS - 1)];
}

/** Counters from this value on are reserved for deriving substreams. */
const FIRST_SUBSTREAM = 2 ** 30;

/**
 * A word that replaces `low` to give a stream of its own for one purpose. Complementing `low` would not do: it meets
 * the counter in an exclusive or, so that stream holds the same draws under other numbers.
 */
export function substream(low: number, high: number, purpose: number): number {
  return scramble(low, high, FIRST_SUBSTREAM + purpose);
}

/** The key of the stream that these labels name, such as a seed and a purpose. */
export function keyOf(...labels: (string | number | null)[]): Key {
  const text = JSON.stringify(labels);
  let low = 1;
  let high = 2;
  for (let at = 0; at < text.length; at++) {
    low = scramble(low, high, text.charCodeAt(at));
    high = scramble(high, low, at);
  }
  return [low, high];
}
