// How near `compete` comes to a known equilibrium, and how its regrets compare with trying every package.
// Usage: node bench/competition.js [markets or seeds for each row]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compete } from '../cli/api/compete.ts';
import { marketOf } from '../test/support/markets.ts';
import { auction, randomContest, regretsByEnumeration, SIMULATED_OUTSIDE } from '../test/support/rivals.ts';

const count = Number(process.argv[2] ?? 6);
const folder = mkdtempSync(join(tmpdir(), 'competition-'));

function play(file, seed) {
  writeFileSync(join(folder, 'market.json'), JSON.stringify(file));
  return compete(join(folder, 'market.json'), { seed, workers: 1 });
}

const KINDS = {
  'rational, 2 candidates': { candidates: 2, candidateNoise: 'rational', managerNoise: 'rational' },
  'noisy managers, 3 candidates': { candidates: 3, candidateNoise: 'rational', managerNoise: { beta: 0.1 } },
  'all noisy, 3 candidates': { candidates: 3, candidateNoise: { beta_money: 8 }, managerNoise: { beta: 0.1 } },
};
const share = (value) => `${(100 * value).toFixed(3)}%`;

const errors = [];
let converged = 0;
for (let seed = 1; seed <= count; seed++) {
  const result = await play(auction([110, 120, 140], SIMULATED_OUTSIDE), seed);
  converged += Number(result.converged);
  errors.push(
    ...Object.entries({ A: 98.74, B: 106.7, C: 115.42 }).map(([id, known]) => result.offers[id].salary - known),
  );
}
const rootMeanSquare = Math.hypot(...errors) / Math.sqrt(errors.length);
const worst = Math.max(...errors.map(Math.abs));
console.log(
  `simulated logit: ${converged} of ${count} converged, error ${rootMeanSquare.toFixed(3)}, worst ${worst.toFixed(2)}`,
);

for (const [name, kind] of Object.entries(KINDS)) {
  const [statuses, missed, left] = [{}, [], [0]];
  for (let seed = 1; seed <= count; seed++) {
    const file = randomContest(seed, kind);
    const { offers, regret, status } = await play(file, seed);
    const truth = regretsByEnumeration(file, await marketOf(file), offers, 20_000);
    statuses[status] = (statuses[status] ?? 0) + 1;
    missed.push(
      ...file.employers.map(({ id, responds }, e) => truth[e] - regret[id] / (responds ?? file.objective).value),
    );
    if (status === 'converged') left.push(...truth);
  }
  console.log(
    name,
    statuses,
    'most regret missed',
    share(Math.max(...missed)),
    'most left when converged',
    share(Math.max(...left)),
  );
}

rmSync(folder, { recursive: true });
