import { caseStudy } from './files.ts';
import { asCsv, simulateDecisions } from './logs.ts';

/** A simulated log of one job level. */
export function levelLog(level, seed) {
  const curve = { alpha: 0.3, beta: 0.1, delta: 0.1, epsilon: 0.02 };
  const [header, ...rows] = asCsv(simulateDecisions(curve, { decisions: 40, managers: 2, seed }))
    .trim()
    .split('\n');
  return [`employer,job_level,${header}`, ...rows.map((row) => `A,${level},${level}-${row}`)].join('\n');
}

export const requisitions = (...rows) => ['requisition_id,job_family,job_level,openings', ...rows].join('\n');

export const teamSettings = (more = {}) => ({
  search: { particles: 4, iterations: 1, scenarios: 100, verify_scenarios: 200 },
  calibration: { bootstrap: 8 },
  ...more,
});

/** The case study, whose first employer is calibrated on the level `high`. */
export function calibratedMarket(fields = {}) {
  const market = caseStudy({ rationality: { beta: 0.2, epsilon: 0.01 }, job_level: 'high', ...fields });
  market.employers[0].rationality = 'calibrated';
  return market;
}

/** The least workspace with two of each thing that a run may reuse. */
export const SMALL_TEAM = {
  'inputs/settings.yaml': teamSettings(),
  'inputs/logs/high.csv': levelLog('high', 1),
  'inputs/logs/low.csv': levelLog('low', 2),
  'inputs/bands/bands.csv': 'job_family,job_level,min,max\nSales,high,90000,120000\nSales,low,50000,70000',
  'inputs/requisitions/open.csv': requisitions('R1,Sales,high,1', 'R2,Sales,low,1'),
  'inputs/markets/a.json': calibratedMarket(),
  'inputs/markets/b.json': calibratedMarket({ budget: 2000 }),
};
