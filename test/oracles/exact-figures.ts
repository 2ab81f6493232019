import { plainMarket } from './plain-market.ts';
import { chances, untriedOf } from './plain-matching.ts';

// The exact figures of any package for the first employer, quickly enough to visit every package of a small market.
// A candidate's order of application never depends on the employers' answers. So the outcome of each profile of orders
// is enumerated once, and a package only weighs the profiles. It uses none of the product's code.

const FIGURES = ['utility', 'hires', 'withHire', 'goal'];

/** Each way in which `picks` choices in a row can fall, with its chance and the options left. */
function sequences(options, utility, noise, picks) {
  if (picks === 0 || options.length === 0) return [{ p: 1, taken: [], left: options }];
  return chances(options.map(utility), noise).flatMap((chance, k) =>
    chance === 0
      ? []
      : sequences(options.toSpliced(k, 1), utility, noise, picks - 1).map(({ p, taken, left }) => ({
          p: p * chance,
          taken: [options[k], ...taken],
          left,
        })),
  );
}

/** The figures that follow from each candidate's order, a string of employers' digits. */
function outcomesOfOrders({ u, employers }, wanted) {
  const known = new Map();
  const answers = new Map();
  const rejections = (e, pool) => {
    const key = `${e} ${pool}`;
    if (!answers.has(key))
      answers.set(
        key,
        sequences(pool, (j) => u[e][j], employers[e], employers[e].openings),
      );
    return answers.get(key);
  };
  const from = (orders, at) => {
    const key = `${orders} ${at}`;
    if (known.has(key)) return known.get(key);
    const applies = at.map((held, j) => held < 0 && orders[j] !== '');
    let figures = [0, 0, 0, 0];
    if (applies.includes(true)) {
      const applied = at.map((held, j) => (applies[j] ? Number(orders[j][0]) : held));
      const rest = orders.map((order, j) => (applies[j] ? order.slice(1) : order));
      let branches = [{ p: 1, at: applied }];
      for (const e of new Set(applied.filter((_, j) => applies[j]))) {
        const pool = [...at.keys()].filter((j) => applied[j] === e);
        branches = branches.flatMap((branch) =>
          rejections(e, pool).map(({ p, left }) => ({
            p: branch.p * p,
            at: branch.at.map((held, j) => (left.includes(j) ? -1 : held)),
          })),
        );
      }
      for (const branch of branches)
        for (const [k, one] of from(rest, branch.at).entries()) figures[k] += branch.p * one;
    } else {
      const hired = [...at.keys()].filter((j) => at[j] === 0);
      const utility = hired.reduce((sum, j) => sum + u[0][j], 0);
      figures = [utility, hired.length, Number(hired.length > 0), Number(hired.some((j) => wanted[j]))];
    }
    known.set(key, figures);
    return figures;
  };
  return (orders) => from(orders, Array(orders.length).fill(-1));
}

/** The nodes and weights of Gauss–Legendre quadrature on 0..1. Three leave an error near 1e-6 on a logit this wide. */
const NODES = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
];

/** Returns a function from a package to its figures. At most one item of one rival may be a continuous range. */
export function exactFiguresOf(file) {
  const ranged = file.employers.findIndex(({ offer = {} }) => Object.values(offer).some(Array.isArray));
  const [lowest, highest] = [0, 1].map((end) => {
    const atEnd = ({ offer = {}, ...employer }) => ({
      ...employer,
      offer: Object.fromEntries(Object.entries(offer).map(([name, value]) => [name, value[end] ?? value])),
    });
    return plainMarket(
      {
        ...file,
        employers: file.employers.map(atEnd),
        candidates: file.candidates.map(({ reservation_utility, ...rest }) => rest),
      },
      0,
    );
  });
  const { min_utility, candidates: named } = file.objective;
  const wanted = file.candidates.map(({ id }, j) => named?.includes(id) ?? lowest.u[0][j] >= min_utility - 1e-9);
  const outcomeOf = outcomesOfOrders(lowest, wanted);
  const considered = untriedOf(lowest);
  const reservations = file.candidates.map(({ reservation_utility = -1 }) => reservation_utility);
  const noisy = lowest.candidates.some(({ beta }) => beta > 0);
  const tables = new Map();

  /** The figures when our appeal is `ours` and the range stands at the share `along` of its width. */
  const figuresAt = (ours, along) => {
    const lotteries = lowest.v.map((row, j) => {
      const appeal = (e) => (e === 0 ? ours[j] : row[e] + along * (highest.v[j][e] - row[e]));
      const options = considered[j].filter((e) => appeal(e) >= reservations[j] - 1e-9);
      return sequences(options, appeal, lowest.candidates[j], Infinity);
    });
    const orders = lotteries.map((lottery) => lottery.map(({ taken }) => taken.join('')));
    const key = orders.join(' ');
    if (!tables.has(key)) {
      const profiles = orders.reduce((all, own) => all.flatMap((one) => own.map((order) => [...one, order])), [[]]);
      tables.set(key, Float64Array.from(profiles.flatMap(outcomeOf)));
    }
    let table = tables.get(key);
    for (const lottery of lotteries) {
      const size = table.length / lottery.length;
      const mean = size < scratch.length ? scratch : new Float64Array(size);
      for (let at = 0; at < size; at++) {
        let sum = 0;
        for (let k = 0; k < lottery.length; k++) sum += lottery[k].p * table[k * size + at];
        mean[at] = sum;
      }
      table = mean.subarray(0, size);
    }
    return table;
  };
  const scratch = new Float64Array(8192);

  const slopes = file.candidates.map(({ weights }) => {
    const total = Object.values(weights).reduce((a, b) => a + b);
    return Object.entries(file.items).map(([name, { min = 0, max = 1 }]) => [
      name,
      min,
      weights[name] / total / (max - min),
    ]);
  });
  return (offer) => {
    const ours = slopes.map((row) => row.reduce((sum, [name, min, slope]) => sum + slope * (offer[name] - min), 0));
    // The range is cut wherever the rival passes a reservation, or a rational candidate's other options.
    const cuts = lowest.v.flatMap((row, j) => {
      const marks = lowest.candidates[j].beta > 0 ? [reservations[j]] : [reservations[j], ours[j], ...row.slice(1)];
      return ranged < 0 ? [] : marks.map((mark) => (mark - row[ranged]) / (highest.v[j][ranged] - row[ranged]));
    });
    const edges = [0, ...cuts.filter((cut) => cut > 1e-7 && cut < 1 - 1e-7).sort((a, b) => a - b), 1];
    const figures = { utility: 0, hires: 0, withHire: 0, goal: 0 };
    for (let piece = 1; piece < edges.length; piece++) {
      const width = edges[piece] - edges[piece - 1];
      for (const [node, weight] of noisy && ranged >= 0 ? NODES : [[0.5, 1]]) {
        const table = figuresAt(ours, edges[piece - 1] + node * width);
        for (const [k, name] of FIGURES.entries()) figures[name] += width * weight * table[k];
      }
    }
    return figures;
  };
}
