// The product beside its baselines, on the same simulated inputs. It needs python3 with NumPy and SciPy, and a C compiler.
// Usage: npm run bench [-- NAME... | markets | companies] [--large]. `--large` adds a market of 1,000 × 200.
// `--against CHECKOUT` also measures whole runs and reports with a built checkout of an earlier release.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { cost, plans } from './aws.js';
import { budget } from './budget.js';
import { manyOffers, rebudget, runCompany, runExample, runMillion, stored } from './company.ts';
import { joins } from './exports.js';
import { fit } from './fit.ts';
import { example, large, optimize, scenario, threads, uncertain } from './matching.js';
import { ingest, refuse } from './reading.ts';
import { reports, sheets } from './report.ts';
import { predict, requisitions } from './requisitions.js';
import { startUp } from './start-up.js';

const MARKETS = { scenario, optimize, uncertain, example, threads };
const COMPANIES = { runExample, runCompany, predict, rebudget, stored, reports, sheets, manyOffers, runMillion };
const GROUPS = { markets: MARKETS, companies: COMPANIES };
const BENCHES = { ...MARKETS, ...COMPANIES, fit, ingest, refuse, joins, requisitions, budget, startUp, cost, plans };
const { positionals: asked } = parseArgs({
  options: { large: { type: 'boolean' }, against: { type: 'string' } },
  allowPositionals: true,
});
const names = (asked.length > 0 ? asked : Object.keys(BENCHES)).flatMap((name) =>
  name in GROUPS ? Object.keys(GROUPS[name]) : name,
);
if (!names.every((name) => name in BENCHES)) throw new Error(`Name some of: ${Object.keys(BENCHES).join(', ')}.`);

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n\n| work | measured | target | |\n| --- | --- | --- | --- |`,
);
for (const name of names) await BENCHES[name]();
if (process.argv.includes('--large')) await large();
