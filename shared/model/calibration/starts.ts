// Starting points for the fit, as x = (ln α, ln β∞, ln δ, ε) with α and β∞ in units of the mean gap.

/** One start puts the noise in β, and the other in ε. The likelihood often has a local maximum near each. */
export const CONSTANT_STARTS: number[][] = [
  [-0.5, 0, 0, 0.02],
  [-3, 0, 0, 0.3],
];

/** Outside these values of ln β the likelihood is too flat for a gradient to lead anywhere. */
export const LOWEST_USEFUL_LOG = -4;
const HIGHEST_USEFUL_LOG = 2;
/** At a rate δ above this, learning is over after the first round. */
const FASTEST_RATE = 2;
/** The number of e-foldings of the distance to β∞ over the whole log, for slow, medium and fast learning. */
const E_FOLDINGS = [2, 10, 60];

/** Curves that fall and rise at several rates around a constant fit. */
export function curveStarts(constant: number[], lastRound: number): number[][] {
  const level = Math.min(HIGHEST_USEFUL_LOG, Math.max(LOWEST_USEFUL_LOG, constant[0]));
  // ε starts a little off its lower bound, and below where it would absorb all the noise.
  const epsilon = Math.min(0.3, constant[3] + 0.01);
  const logRate = (foldings: number): number => Math.log(Math.min(FASTEST_RATE, foldings / lastRound));
  const rates = [...new Set([...E_FOLDINGS.map(logRate), logRate(Infinity) - 1])];
  return [
    ...rates.flatMap((rate) => [
      [level + 1.5, level - 0.5, rate, epsilon],
      [level - 1.5, level + 0.5, rate, epsilon],
    ]),
    // Two steep curves: one from near-random choice, and one that ends with all its noise in ε.
    [level + 4, level - 2, logRate(6), 0.01],
    [level + 1, level - 3, logRate(6), 0.25],
  ];
}

/** Moves a start to the nearest point with a useful gradient. There is none at a constant β or on a flat tail. */
export function moveOffPlateau(x: number[], lastRound: number): number[] {
  const [alpha, beta] = x.map((value) => Math.min(HIGHEST_USEFUL_LOG + 1, Math.max(LOWEST_USEFUL_LOG, value)));
  return [alpha, beta, Math.max(x[2], Math.log(E_FOLDINGS[0] / lastRound)), x[3]];
}
