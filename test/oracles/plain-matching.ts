// The matching as docs/methods/matching.md words it, with no thought for speed and no code shared with the product.
//
// A plain market is { u, v, employers, candidates }: u[e][j] and v[j][e] are the two sides' utilities, null where the
// pair is unacceptable; employers have { openings, beta, epsilon } and candidates { beta, epsilon }. A candidate may
// also have { outside: { utility, includesRivals } }. Employer 0 is ours.

export function chances(utilities, { beta, epsilon }) {
  const best = Math.max(...utilities);
  const weights = utilities.map((u) => (beta > 0 ? Math.exp((u - best) / beta) : Number(best - u <= 1e-9)));
  const total = weights.reduce((a, b) => a + b);
  return weights.map((w) => ((1 - epsilon) * w) / total + epsilon / utilities.length);
}

export function untriedOf({ u, v, employers }) {
  return v.map((row, j) =>
    [...row.keys()].filter((e) => row[e] !== null && u[e][j] !== null && employers[e].openings > 0),
  );
}

/**
 * The chance that candidate `j` applies to each of `options`, and that they take the outside option instead. `inside` is
 * the share of each rival's weight that lies inside that option.
 */
export function applying(market, j, options) {
  const { outside, beta, epsilon } = market.candidates[j];
  const utilities = options.map((e) => market.v[j][e]);
  if (!outside) return { applies: chances(utilities, { beta, epsilon }), leaves: 0, inside: 0 };
  const weight = (e) => {
    const lead = market.v[j][e] - outside.utility;
    return beta === 0 && Math.abs(lead) <= 1e-9 ? 1 : Math.min(1e80, Math.exp(lead / beta));
  };
  const total = (some) => some.reduce((sum, e) => sum + weight(e), 0);
  const rivals = (some) => total(some.filter((e) => e !== 0));
  const inside = outside.includesRivals ? Math.min(1, 1 / rivals(untriedOf(market)[j])) : 0;
  const rest = Math.max(0, 1 - inside * rivals(options));
  const [leaves, lapse] = [rest / (rest + total(options)), epsilon / (options.length + 1)];
  const applies = chances(utilities, { beta, epsilon: 0 }).map(
    (chance) => (1 - epsilon) * (1 - leaves) * chance + lapse,
  );
  return { applies, leaves: (1 - epsilon) * leaves + lapse, inside };
}

/** One scenario. Returns each candidate's employer, or -1. */
export function plainMatching(market, random) {
  const { u, employers, candidates } = market;
  /** Removes one of the options and returns it. It returns -1 with whatever chance the odds leave over. */
  const take = (options, odds) => {
    let mark = random();
    const at = odds.findIndex((chance) => {
      mark -= chance;
      return mark < 0;
    });
    return at < 0 ? -1 : options.splice(at, 1)[0];
  };
  const untried = untriedOf(market);
  const at = candidates.map(() => -1);
  for (;;) {
    const applicants = [...at.keys()].filter((j) => at[j] < 0 && untried[j].length > 0);
    if (applicants.length === 0) return at;
    for (const j of applicants) {
      const { applies, inside } = applying(market, j, untried[j]);
      at[j] = take(untried[j], applies);
      if (at[j] < 0 || (at[j] > 0 && inside > 0 && random() < inside)) untried[j] = [];
    }
    for (const e of new Set(applicants.map((j) => at[j]).filter((e) => e >= 0))) {
      const pool = [...at.keys()].filter((j) => at[j] === e);
      for (let k = 0; k < employers[e].openings && pool.length > 0; k++)
        take(
          pool,
          chances(
            pool.map((j) => u[e][j]),
            employers[e],
          ),
        );
      for (const j of pool) at[j] = -1;
    }
  }
}

/** Whether some employer and candidate would both strictly rather have each other. */
export function isBlocked(market, at) {
  const { u, v, employers } = market;
  const held = employers.map((_, e) => [...at.keys()].filter((j) => at[j] === e));
  return untriedOf(market).some((acceptable, j) =>
    acceptable.some(
      (e) =>
        at[j] !== e &&
        (at[j] < 0 || v[j][e] > v[j][at[j]] + 1e-9) &&
        (held[e].length < employers[e].openings || held[e].some((k) => u[e][j] > u[e][k] + 1e-9)),
    ),
  );
}
