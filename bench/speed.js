// The product beside its baselines, on the same simulated inputs. It needs python3 with NumPy and SciPy, and a C compiler.
// Usage: npm run bench [-- NAME...]
import { cpus } from 'node:os';
import { cost, plans } from './aws.js';
import { joins } from './exports.js';
import { fit, ingest } from './logs.js';
import { large, optimize, scenario, threads } from './matching.js';
import { predict, requisitions } from './requisitions.js';
import { startUp } from './start-up.js';

const BENCHES = { scenario, optimize, threads, large, fit, ingest, joins, requisitions, predict, startUp, cost, plans };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHES);
if (!names.every((name) => name in BENCHES)) throw new Error(`Name some of: ${Object.keys(BENCHES).join(', ')}.`);

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n\n| work | measured | target | |\n| --- | --- | --- | --- |`,
);
for (const name of names) await BENCHES[name]();
