import { normal } from '../numerics/random.ts';
import { clamp, latinHypercube, type Optimizer, type Position } from './optimizer.ts';

// The paper's settings (section 4.3.1). The temperature is in the objective's own unit.
const [FIRST_TEMPERATURE, COOLING] = [100, 0.98];

interface Chains {
  positions: Position[];
  current: Position[];
  scores: number[];
  temperature: number;
  reach: number;
}

/**
 * Simulated annealing, with as many chains as a swarm has particles so that an iteration fans out alike. The
 * neighbourhood adapts: it widens while most moves are taken, and narrows while few are.
 */
export const annealing: Optimizer<Chains> = {
  start(dimensions, { particles }, random) {
    const positions = latinHypercube(particles, dimensions, random);
    return {
      positions,
      current: positions,
      scores: positions.map(() => -Infinity),
      temperature: FIRST_TEMPERATURE,
      reach: 0.2,
    };
  },

  tell(state, scores, _, random) {
    const taken = scores.map((score, k) => Math.log(random()) * state.temperature <= score - state.scores[k]);
    const rate = taken.filter(Boolean).length / taken.length;
    const reach = Math.min(0.5, Math.max(1e-4, state.reach * Math.exp((rate - 0.4) / 2)));
    const current = state.current.map((position, k) => (taken[k] ? state.positions[k] : position));
    return {
      positions: current.map((position) => position.map((x) => clamp(x + reach * normal(random)))),
      current,
      scores: state.scores.map((score, k) => (taken[k] ? scores[k] : score)),
      temperature: state.temperature * COOLING,
      reach,
    };
  },
};
