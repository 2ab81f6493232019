import { basename } from 'node:path';
import { LIMITS } from '../../data-schemas/limits.ts';
import { randomStream } from '../../shared/model/numerics/random.ts';
import { written } from '../solve.ts';
import { numbered } from './case.ts';

export interface MarketSizes {
  candidates: number;
  employers: number;
  /** By default 3, of which one is the salary and the others are perks. */
  items?: number;
  /** By default 3. */
  competencies?: number;
  variations?: number;
  responders?: number;
  seed?: number;
}

type Named = Record<string, number>;

interface SimulatedMarket {
  candidates: { id: string; profile: Named; weights: Named }[];
}

const each = <T>(names: string[], value: () => T): Record<string, T> =>
  Object.fromEntries(names.map((name) => [name, value()]));

/** Noisy managers and candidates, and rivals whose salaries are known to within a range. Half the candidates are hired. */
export function simulateMarket(sizes: MarketSizes): SimulatedMarket {
  const { candidates, employers, items = 3, competencies = 3, variations = 0, responders = 0, seed = 0 } = sizes;
  const random = randomStream('market', seed);
  const share = (): number => Math.ceil(100 * random()) / 100;
  const weightsOf = (names: string[]): Named => {
    const drawn = names.map(share);
    const total = drawn.reduce((sum, one) => sum + one);
    return Object.fromEntries(names.map((name, k) => [name, Math.round((1e5 * drawn[k]) / total) / 1e5]));
  };
  const [perks, skills] = [numbered('perk_', items - 1), numbered('skill_', competencies)];
  const salary = (least: number): number | number[] => (responders > 0 ? least : [least, least + 10_000]);
  const market = {
    target: 'e0',
    items: {
      salary: { type: 'continuous', min: 80_000, max: 160_000, step: 1000, cost: 1 },
      ...each(perks, () => ({ type: 'binary', cost: 3000 })),
    },
    competencies: each(skills, () => ({ min: 0, max: 1 })),
    employers: numbered('e', employers).map((id, e) => ({
      id,
      weights: weightsOf(skills),
      offer: {
        salary: e === 0 ? 120_000 : salary(90_000 + 1000 * Math.floor(50 * random())),
        ...each(perks, () => random() < 0.5),
      },
      openings: Math.ceil(candidates / employers / 2),
      rationality: { beta: 0.1 },
      responds: e > 0 && e <= responders ? { value: 300_000 } : undefined,
    })),
    candidate_rationality: { beta: 0.05 },
    objective: { type: 'net_value', value: 300_000 },
    sensitivity: numbered('what-if ', variations).map((name, k) => ({ name, costs: { perk_0: 500 * k } })),
    candidates: numbered('candidate-', candidates).map((id) => ({
      id,
      profile: each(skills, share),
      weights: weightsOf(['salary', ...perks]),
    })),
  };
  return market;
}

/** Writes a market as PATH.json, and its candidates as PATH.csv. */
export function writeMarket(path: string, sizes: MarketSizes): void {
  const { candidates, ...market } = simulateMarket(sizes);
  const [{ profile, weights }] = candidates;
  const header = ['id', ...Object.keys(profile), ...Object.keys(weights).map((item) => `weight_${item}`)];
  const rows = candidates.map((one) => [one.id, ...Object.values(one.profile), ...Object.values(one.weights)]);
  written(`${path}.csv`, `${[header, ...rows].join('\n')}\n`);
  written(`${path}.json`, { ...market, candidates: `${basename(path)}.csv` });
}

/**
 * A market as YAML of so many bytes, which a comment fills up. The candidates share the first one's weights by an
 * alias, and merges within merges make those as deep as a file may be.
 */
export function asYaml({ candidates, ...market }: SimulatedMarket, bytes: number): string {
  const flow = (values: Named): string => JSON.stringify(values).replaceAll('"', '').replace(/[:,]/g, '$& ');
  const merges = LIMITS.yamlDepth - 4;
  const anchor = `&usual ${'{<<: '.repeat(merges)}${flow(candidates[0].weights)}${'}'.repeat(merges)}`;
  const text = [
    ...Object.entries(market).map(([key, value]) => `${key}: ${JSON.stringify(value)}`),
    'candidates:',
    ...candidates.map(
      ({ id, profile }, k) => `  - id: ${id}\n    profile: ${flow(profile)}\n    weights: ${k ? '*usual' : anchor}`,
    ),
    '#',
  ].join('\n');
  return text.padEnd(bytes, '-');
}
