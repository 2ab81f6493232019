import { caseStudy } from '../support/files.ts';
import { asCsv, offerCsv, simulateDecisions } from '../support/logs.ts';

export const PRIVATE_TEXT = 'ada.lovelace@example.org';

function log(level, seed) {
  const [header, ...rows] = asCsv(
    simulateDecisions({ alpha: 0.3, beta: 0.1, delta: 0.1, epsilon: 0.02 }, { decisions: 60, managers: 3, seed }),
  )
    .trim()
    .split('\n');
  return [
    `employer,job_level,email,${header}`,
    ...rows.map((row) => `A,${level},${PRIVATE_TEXT},${level}-${row}`),
  ].join('\n');
}

export const noisyMarket = (fields = {}) => caseStudy({ rationality: { beta: 0.2, epsilon: 0.01 }, ...fields });

const calibrated = noisyMarket();
calibrated.employers[0].rationality = 'calibrated';

/** Small, and yet it reaches every stage but `advise`. */
export const SMALL = {
  'inputs/settings.yaml': {
    search: { particles: 4, iterations: 1, scenarios: 100, verify_scenarios: 200 },
    calibration: { bootstrap: 8 },
  },
  'inputs/logs/high.csv': log('high', 1),
  'inputs/markets/calibrated.json': calibrated,
};

/** One market and nothing else: the least that makes a run. */
export const TINY = {
  'inputs/settings.yaml': SMALL['inputs/settings.yaml'],
  'inputs/markets/calibrated.json': noisyMarket(),
};

export const FULLER = {
  ...SMALL,
  'inputs/settings.yaml': {
    search: { particles: 6, iterations: 3, scenarios: 400, verify_scenarios: 2000 },
    calibration: { bootstrap: 24 },
  },
  "inputs/logs/O'Brien + low.csv": log('low', 2),
  'inputs/offers/survey.csv': offerCsv({ salary: 0.004, bonus: 0.003, flexible_hours: 0.3, remote: 0.5 }, 80),
  'inputs/markets/noisy.json': noisyMarket(),
};
