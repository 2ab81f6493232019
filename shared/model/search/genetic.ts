import { normal } from '../numerics/random.ts';
import { clamp, indexOfBest, latinHypercube, type Optimizer, type Position } from './optimizer.ts';

// The paper's settings (section 4.3.1).
const [CROSSOVER, MUTATION, TOURNAMENT] = [0.8, 0.1, 3];
/**
 * The paper does not specify the operators. This uses blend crossover (BLX-α, with α = BLEND_ALPHA) and Gaussian
 * mutation.
 */
const [BLEND_ALPHA, MUTATION_SIZE] = [0.25, 0.15];

/** A real-coded genetic algorithm with tournament selection and elitism. */
export const genetic: Optimizer = {
  start: (dimensions, { particles }, random) => ({ positions: latinHypercube(particles, dimensions, random) }),

  tell({ positions }, scores, _, random) {
    const parent = (): Position => {
      const rivals = Array.from({ length: TOURNAMENT }, () => Math.floor(random() * positions.length));
      return positions[rivals[indexOfBest(rivals.map((k) => scores[k]))]];
    };
    const child = (): Position => {
      const [mother, father, crosses] = [parent(), parent(), random() < CROSSOVER];
      return mother.map((gene, k) => {
        const blend = crosses ? (random() * (1 + 2 * BLEND_ALPHA) - BLEND_ALPHA) * (father[k] - gene) : 0;
        return clamp(gene + blend + (random() < MUTATION ? MUTATION_SIZE * normal(random) : 0));
      });
    };
    return {
      positions: positions.map((_, k) => (k === 0 && positions.length > 1 ? positions[indexOfBest(scores)] : child())),
    };
  },
};
