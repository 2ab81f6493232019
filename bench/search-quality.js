// The default search against the exact optimum by enumeration, on random small markets.
// Usage: node bench/search-quality.js [markets] [first seed]
import { randomStream } from '../shared/model/numerics/random.ts';
import { bestNetValue, exactNetValue } from '../test/oracles/optimum.ts';
import { generatedMarket } from './baselines.ts';
import { optimized } from './solve.js';

const [count = 100, first = 1] = process.argv.slice(2).map(Number);
const gaps = [];
for (let seed = first; seed < first + count; seed++) {
  const random = randomStream('quality', seed);
  const any = (...options) => options[Math.floor(random() * options.length)];
  const file = generatedMarket(any(4, 5, 6), any(2, 3, 4), seed);
  const beta = any(0.04, 0.08, 0.2);
  for (const employer of file.employers) employer.rationality.beta = beta;
  Object.assign(file, {
    objective: { type: 'net_value', value: any(4000, 8000, 16_000) },
    budget: any(undefined, undefined, 2000),
  });
  const best = bestNetValue(file);
  gaps.push((best - exactNetValue(file, (await optimized(file)).package)) / Math.abs(best));
  if (gaps.at(-1) > 0.005) console.log(`Market ${seed} misses by ${(100 * gaps.at(-1)).toFixed(2)}%.`);
}
const within = (gap) => gaps.filter((one) => one <= gap).length;
console.log(
  `Of ${count} markets, ${within(0.005)} are within 0.5% and ${within(1e-9)} exact. The worst gap is ${(100 * Math.max(...gaps)).toFixed(2)}%.`,
);
