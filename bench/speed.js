// The product beside its baselines, on the same simulated inputs. It needs python3 with NumPy and SciPy, and a C compiler.
// Usage: npm run bench [-- NAME... | markets] [--large]. `markets` runs the rows on markets. `--large` adds 1,000 × 200.
import { cpus } from 'node:os';
import { cost, plans } from './aws.js';
import { budget } from './budget.js';
import { joins } from './exports.js';
import { fit, ingest } from './logs.js';
import { example, large, optimize, scenario, threads, uncertain } from './matching.js';
import { predict, requisitions } from './requisitions.js';
import { startUp } from './start-up.js';

const MARKETS = { scenario, optimize, uncertain, example, threads };
const BENCHES = { ...MARKETS, fit, ingest, joins, requisitions, budget, predict, startUp, cost, plans };
const asked = process.argv.slice(2).filter((word) => word !== '--large');
const names = (asked.length > 0 ? asked : Object.keys(BENCHES)).flatMap((name) =>
  name === 'markets' ? Object.keys(MARKETS) : name,
);
if (!names.every((name) => name in BENCHES)) throw new Error(`Name some of: ${Object.keys(BENCHES).join(', ')}.`);

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n\n| work | measured | target | |\n| --- | --- | --- | --- |`,
);
for (const name of names) await BENCHES[name]();
if (process.argv.includes('--large')) await large();
