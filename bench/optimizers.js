// The paper's Tables 3 and 4 on our problem: each optimizer alone, with no refinement, over many seeds.
// A run is judged by the exact value of its package, against the exact optimum.
// Usage: node bench/optimizers.js [seeds]
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { bestNetValue, exactNetValue } from '../test/oracles/optimum.ts';
import { optimized } from './solve.ts';

const seeds = Number(process.argv[2] ?? 30);
const file = parse(
  readFileSync(new URL('../examples/workspace/inputs/markets/case-study.yaml', import.meta.url), 'utf8'),
);
for (const employer of file.employers) employer.rationality = { beta: 0.2, epsilon: 0.004 };
file.objective = { type: 'net_value', value: 4000 };
const best = bestNetValue(file);
const ALONE = { refine: false, race: false, patience: 300, verify_scenarios: 1 };

async function row(label, search) {
  const gaps = [];
  for (let seed = 1; seed <= seeds; seed++)
    gaps.push((100 * (best - exactNetValue(file, (await optimized(file, search, { seed })).package))) / best);
  const mean = gaps.reduce((sum, gap) => sum + gap) / seeds;
  const spread = Math.sqrt(gaps.reduce((sum, gap) => sum + (gap - mean) ** 2, 0) / (seeds - 1));
  const cells = [mean, spread, Math.max(...gaps)].map((gap) => `${gap.toFixed(2)}%`);
  console.log(`| ${[label, ...cells, gaps.filter((gap) => gap <= 0.5).length].join(' | ')} |`);
}

console.log(
  `The optimum is ${best.toFixed(1)}.\n\n| search | mean gap | sd | worst | within 0.5%, of ${seeds} |\n| --- | --- | --- | --- | --- |`,
);
for (const method of ['pso', 'ga', 'sa']) await row(method, { ...ALONE, method });
for (const inertia of [0.2, 0.9]) await row(`pso, ω ${inertia}`, { ...ALONE, inertia });
for (const pull of [0.5, 2.5]) await row(`pso, c1 = c2 = ${pull}`, { ...ALONE, cognitive: pull, social: pull });
for (const particles of [20, 100]) await row(`pso, ${particles} particles`, { ...ALONE, particles });
for (const iterations of [50, 200]) await row(`pso, ${iterations} iterations`, { ...ALONE, iterations });
for (const method of ['pso', 'ga', 'sa']) await row(`${method} as qoffer runs it, refined`, { method });
