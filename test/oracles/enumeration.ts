import { applying, chances, untriedOf } from './plain-matching.ts';

/** The exact chance of each hire, `odds[e][j]`, by following every path of the matching. */
export function exactOdds(market) {
  const { u, employers, candidates } = market;
  const odds = employers.map(() => candidates.map(() => 0));

  // Paths that reach the same state are merged.
  const expand = (states, branches) => {
    const merged = new Map();
    for (const state of states) {
      for (const next of branches(state)) {
        if (next.p === 0) continue;
        const key = `${next.at} ${next.untried.join(' ')} ${next.fresh}`;
        merged.set(key, { ...next, p: next.p + (merged.get(key)?.p ?? 0) });
      }
    }
    return [...merged.values()];
  };
  const applies = ({ at, untried }, j) => at[j] < 0 && untried[j].length > 0;
  const apply = (j) => (state) => {
    if (!applies(state, j)) return [state];
    const options = state.untried[j];
    const { applies: toEach, leaves, inside } = applying(market, j, options);
    const done = state.untried.with(j, []);
    const applications = toEach.flatMap((chance, k) => {
      const p = state.p * chance;
      const last = options[k] === 0 ? 0 : inside;
      const next = { at: state.at.with(j, options[k]), fresh: state.fresh | (1 << options[k]) };
      return [
        { ...next, p: p * (1 - last), untried: state.untried.with(j, options.toSpliced(k, 1)) },
        { ...next, p: p * last, untried: done },
      ];
    });
    return [...applications, { ...state, p: state.p * leaves, untried: done }];
  };
  const rejections = (e, pool, openings) =>
    openings === 0 || pool.length === 0
      ? [{ p: 1, rejected: pool }]
      : chances(
          pool.map((j) => u[e][j]),
          employers[e],
        ).flatMap((chance, k) =>
          rejections(e, pool.toSpliced(k, 1), openings - 1).map(({ p, rejected }) => ({ p: p * chance, rejected })),
        );
  const answer = (e) => (state) => {
    if (!(state.fresh & (1 << e))) return [state];
    const pool = [...state.at.keys()].filter((j) => state.at[j] === e);
    return rejections(e, pool, employers[e].openings).map(({ p, rejected }) => ({
      p: state.p * p,
      at: state.at.map((held, j) => (rejected.includes(j) ? -1 : held)),
      untried: state.untried,
      fresh: state.fresh & ~(1 << e),
    }));
  };

  let states = [{ p: 1, at: candidates.map(() => -1), untried: untriedOf(market), fresh: 0 }];
  while (states.length > 0) {
    for (const j of candidates.keys()) states = expand(states, apply(j));
    for (const e of employers.keys()) states = expand(states, answer(e));
    states = states.filter((state) => {
      if (candidates.some((_, j) => applies(state, j))) return true;
      for (const [j, e] of state.at.entries()) if (e >= 0) odds[e][j] += state.p;
      return false;
    });
  }
  return odds;
}

/** The exact odds where one of several plain markets is drawn: `[{ p, market }]`. */
export function mixedOdds(mixture, oddsOf = exactOdds) {
  return mixture
    .map(({ p, market }) => oddsOf(market).map((row) => row.map((chance) => p * chance)))
    .reduce((total, odds) => total.map((row, e) => row.map((chance, j) => chance + odds[e][j])));
}

/**
 * The exact odds where managers' errors persist. Each noisy employer ranks all candidates once, at random with the chance
 * ε and otherwise by successive logit choices, and then keeps to that ranking.
 */
export function persistentOdds(market) {
  const orders = (pool, utilities, noise) =>
    pool.length === 0
      ? [{ p: 1, order: [] }]
      : chances(
          pool.map((j) => utilities[j]),
          noise,
        ).flatMap((chance, k) =>
          orders(pool.toSpliced(k, 1), utilities, noise).map(({ p, order }) => ({
            p: p * chance,
            order: [pool[k], ...order],
          })),
        );
  let mixture = [{ p: 1, market }];
  for (const [e, { beta, epsilon, openings }] of market.employers.entries()) {
    if (beta === 0 && epsilon === 0) continue;
    const pool = [...market.u[e].keys()].filter((j) => market.u[e][j] !== null);
    const rankings = orders(pool, market.u[e], { beta, epsilon: 0 });
    mixture = mixture.flatMap((one) =>
      rankings.map(({ p, order }) => ({
        p: one.p * ((1 - epsilon) * p + epsilon / rankings.length),
        market: {
          ...one.market,
          u: one.market.u.with(
            e,
            market.u[e].map((given, j) => (given === null ? null : -order.indexOf(j))),
          ),
          employers: one.market.employers.with(e, { openings, beta: 0, epsilon: 0 }),
        },
      })),
    );
  }
  return mixedOdds(mixture);
}
