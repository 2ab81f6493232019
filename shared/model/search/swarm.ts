import { clamp, indexOfBest, latinHypercube, type Optimizer, type Position } from './optimizer.ts';

interface Swarm {
  positions: Position[];
  velocities: number[][];
  bests: Position[];
  bestScores: number[];
}

/** Particle swarm optimisation (45 to 48). A particle that meets a wall stops on it, where optima often lie. */
export const swarm: Optimizer<Swarm> = {
  start(dimensions, { particles }, random) {
    const positions = latinHypercube(particles, dimensions, random);
    const velocities = positions.map((position) => position.map((x) => (random() - x) / 2));
    return { positions, velocities, bests: positions, bestScores: positions.map(() => -Infinity) };
  },

  tell(state, scores, { inertia, cognitive, social }, random) {
    const bests = state.bests.map((best, p) => (scores[p] > state.bestScores[p] ? state.positions[p] : best));
    const bestScores = state.bestScores.map((best, p) => Math.max(best, scores[p]));
    const leader = bests[indexOfBest(bestScores)];
    const positions = state.positions.map((position, p) =>
      position.map((x, k) => {
        const pull = cognitive * random() * (bests[p][k] - x) + social * random() * (leader[k] - x);
        return clamp(x + inertia * state.velocities[p][k] + pull);
      }),
    );
    const velocities = positions.map((position, p) => position.map((x, k) => x - state.positions[p][k]));
    return { positions, velocities, bests, bestScores };
  },
};
