// The matching as docs/model.md words it, with no thought for speed and no code shared with the product.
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
 * The chance that candidate `j` takes the outside option rather than apply to one of `options`, and the share of each
 * rival's weight that lies inside that option.
 */
export function declining(market, j, options) {
  const { outside, beta, epsilon } = market.candidates[j];
  if (!outside) return { leaves: 0, inside: 0 };
  const weight = (e) => {
    const lead = market.v[j][e] - outside.utility;
    return beta === 0 && Math.abs(lead) <= 1e-9 ? 1 : Math.min(1e80, Math.exp(lead / beta));
  };
  const total = (some) => some.reduce((sum, e) => sum + weight(e), 0);
  const rivals = (some) => total(some.filter((e) => e !== 0));
  const inside = outside.includesRivals ? Math.min(1, 1 / rivals(untriedOf(market)[j])) : 0;
  const rest = Math.max(0, 1 - inside * rivals(options));
  return { leaves: ((1 - epsilon) * rest) / (rest + total(options)) + epsilon / (options.length + 1), inside };
}

/** One scenario. Returns each candidate's employer, or -1. */
export function plainMatching(market, random) {
  const { u, v, employers, candidates } = market;
  const take = (options, utility, noise) => {
    let mark = random();
    const at = chances(options.map(utility), noise).findIndex((chance) => {
      mark -= chance;
      return mark < 0;
    });
    return options.splice(at, 1)[0];
  };
  const untried = untriedOf(market);
  const at = candidates.map(() => -1);
  for (;;) {
    const applying = [...at.keys()].filter((j) => at[j] < 0 && untried[j].length > 0);
    if (applying.length === 0) return at;
    for (const j of applying) {
      const { leaves, inside } = declining(market, j, untried[j]);
      if (leaves === 0 || random() >= leaves) at[j] = take(untried[j], (e) => v[j][e], candidates[j]);
      if (at[j] < 0 || (at[j] > 0 && inside > 0 && random() < inside)) untried[j] = [];
    }
    for (const e of new Set(applying.map((j) => at[j]).filter((e) => e >= 0))) {
      const pool = [...at.keys()].filter((j) => at[j] === e);
      for (let k = 0; k < employers[e].openings && pool.length > 0; k++) take(pool, (j) => u[e][j], employers[e]);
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
