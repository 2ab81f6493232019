import { dot } from '../numerics/vectors.ts';

/** A few points that stand for a distribution. The weights sum to 1. */
export interface Rule {
  nodes: number[];
  weights: number[];
}

/** The QL method takes two or three steps for each eigenvalue. */
const MOST_STEPS = 60;

/**
 * Golub and Welsch's method: the Gauss rule of the orthogonal polynomials with this three-term recurrence. The nodes are
 * the eigenvalues of a tridiagonal matrix, by the QL method with implicit shifts, which here keeps only the first entry of
 * each eigenvector.
 */
function golubWelsch(diagonal: number[], offDiagonal: number[]): Rule {
  const size = diagonal.length;
  const [nodes, off, firsts] = [
    [...diagonal],
    [...offDiagonal.slice(0, size - 1), 0],
    diagonal.map((_, k) => Number(k === 0)),
  ];
  for (let top = 0; top < size; top++) {
    for (let step = 0; step < MOST_STEPS; step++) {
      let end = top;
      while (end < size - 1 && Math.abs(off[end]) > Number.EPSILON * (Math.abs(nodes[end]) + Math.abs(nodes[end + 1])))
        end++;
      if (end === top) break;
      const half = (nodes[top + 1] - nodes[top]) / (2 * off[top]);
      let lead = nodes[end] - nodes[top] + off[top] / (half + (half < 0 ? -1 : 1) * Math.hypot(half, 1));
      let sine = 1;
      let cosine = 1;
      let moved = 0;
      for (let k = end - 1; k >= top; k--) {
        const bulge = sine * off[k];
        const kept = cosine * off[k];
        off[k + 1] = Math.sqrt(bulge * bulge + lead * lead);
        sine = bulge / off[k + 1];
        cosine = lead / off[k + 1];
        const below = nodes[k + 1] - moved;
        const turned = (nodes[k] - below) * sine + 2 * cosine * kept;
        moved = sine * turned;
        nodes[k + 1] = below + moved;
        lead = cosine * turned - kept;
        const next = firsts[k + 1];
        firsts[k + 1] = sine * firsts[k] + cosine * next;
        firsts[k] = cosine * firsts[k] - sine * next;
      }
      nodes[top] -= moved;
      off[top] = lead;
      off[end] = 0;
    }
  }
  const order = [...nodes.keys()].sort((a, b) => nodes[a] - nodes[b]);
  return { nodes: order.map((k) => nodes[k]), weights: order.map((k) => firsts[k] ** 2) };
}

/** The Gauss–Hermite rule for the standard normal distribution. */
export function gaussHermite(size: number): Rule {
  return golubWelsch(
    new Array(size).fill(0),
    Array.from({ length: size - 1 }, (_, k) => Math.sqrt(k + 1)),
  );
}

/** Values whose next orthogonal polynomial has less than this norm have no further distinct point. */
const EXHAUSTED = 1e-5;

/**
 * Returns a function that gives the Gauss rule of a sample with these weights, by Stieltjes's procedure. The rule is exact
 * for `size` distinct values or fewer.
 */
export function gaussRules(weights: Float64Array, size: number): (values: Float64Array) => Rule {
  const [previous, current] = [new Float64Array(weights.length), new Float64Array(weights.length)];
  return (values) => {
    const diagonal = [dot(weights, values)];
    const offDiagonal: number[] = [];
    previous.fill(0);
    current.fill(1);
    // `current` is not yet divided by its norm.
    for (let norm = 1; diagonal.length < size; ) {
      const centre = diagonal[diagonal.length - 1];
      const inverse = 1 / norm;
      let squares = 0;
      let moment = 0;
      for (let i = 0; i < values.length; i++) {
        const own = current[i] * inverse;
        const next = (values[i] - centre) * own - norm * previous[i];
        previous[i] = own;
        current[i] = next;
        squares += weights[i] * next * next;
        moment += weights[i] * next * next * values[i];
      }
      norm = Math.sqrt(squares);
      if (norm < EXHAUSTED) break;
      offDiagonal.push(norm);
      diagonal.push(moment / squares);
    }
    return golubWelsch(diagonal, offDiagonal);
  };
}
