import { expect, test } from 'vitest';
import { noiseCostRange } from '../../shared/report/requisitions.ts';
import { describeComparison } from '../../shared/results/comparison-wording.ts';

const ranged = (name, [mean, low, high]) => ({ [name]: mean, [`${name}_low`]: low, [`${name}_high`]: high });
const DELAYS = { declines: 40, followed: 30, days_p25: 7, days_p50: 12, days_p75: 20 };

function described({
  gain = [9000, 2000, 15_000],
  change = [-0.5, -0.9, -0.2],
  delays = DELAYS,
  codes = [],
  ...row
} = {}) {
  return describeComparison({
    comparison: {
      roles: 2,
      openings: 4,
      roles_raised: 1,
      roles_lowered: 1,
      basis: 'recommendation',
      usual_cost: 400_000,
      cost: 403_000,
      decline_price: 0.2,
      decline_price_source: 'usual_spend',
      ...ranged('usual_declines', [2, 1, 3]),
      ...ranged('expected_declines', [1.5, 1, 2.5]),
      ...ranged('declines_change', change),
      ...ranged('gain', gain),
      ...row,
    },
    frontier: [0, 0.01, 0.02].map((spend, k) => ({ spend, cost_per_decline_avoided: 10_000 * (k + 1) })),
    delays,
    recommendations: [
      { kind: 'requisition', openings: 3, reference_pay: 80_000, warning_codes: codes },
      { kind: 'requisition', openings: 1, reference_pay: 160_000, warning_codes: [] },
    ],
    currency: 'USD',
  });
}

test('a gain that rests on assumed worths says so in the same line', () => {
  expect(described({ codes: ['mix_rests_on_prior'] }).verdict).toMatch(/\$9,000.*assumed worths/);
  expect(described({ codes: ['mix_ignores_retention'] }).verdict).not.toContain('assumed');
});

test('a gain comes with its range, its parts, and the price of a decline in money', () => {
  const { outcome, verdict, rows, assumptions, margin, delay } = described();
  expect(outcome).toBe('gain');
  expect(verdict).toContain('$9,000 a year ($2,000 to $15,000)');
  expect(rows.map((row) => row.slice(1))).toEqual([
    ['$400,000', '$403,000', '+$3,000'],
    ['2.0 (1.0 to 3.0)', '1.5 (1.0 to 2.5)', '-0.5 (-0.9 to -0.2)'],
  ]);
  // A fifth of each job's reference pay.
  expect(assumptions).toMatch(
    /\$16,000 to \$32,000.*level of pay is right.*range leaves out its error.*partly assumed/,
  );
  expect(described({ decline_price_source: 'goal' }).assumptions).toContain('your goal');
  expect(margin).toContain('$20,000');
  expect(delay).toMatch(/12 days.*7 to 20.*30 of 40/);
});

test.for([
  ['unclear', { gain: [500, -1000, 2000] }, /\+\$500 a year \(-\$1,000 to \+\$2,000\) cannot be told from zero/],
  [
    'loss',
    { gain: [-5000, -8000, -1000], basis: 'plan' },
    /plan.*worse.*\$5,000 a year \(\$1,000 to \$8,000\).*budget cut/,
  ],
  ['loss', { gain: [-5000, -8000, -1000] }, /advice is worse.*Your goal/],
  ['gain', { change: [0.1, 0, 0.2] }, /0\.1 more declines.*dearer jobs/],
  ['gain', { change: [0.1, 0, 0.2], cost: 390_000 }, /\$10,000 a year less.*pay saved/],
  ['unchanged', { roles_raised: 0, roles_lowered: 0, change: [0, 0, 0], gain: [0, 0, 0] }, /changes nothing/],
  ['unpriced', { gain: [null, null, null], decline_price: null }, /neither can be called better/],
  ['no_offers', { delays: null }, /no past offers/],
])('%s: %o', ([outcome, row, words]) => {
  const wording = described(row);
  expect(wording.outcome).toBe(outcome);
  expect(`${wording.verdict} ${wording.reason}`).toMatch(words);
});

test("the ends of the cost of noise add up over openings, and an old run's has no range", () => {
  const roles = [
    { noise_cost_low: 1000, noise_cost_high: 5000, openings: 2 },
    { noise_cost_low: 500, noise_cost_high: 3000, openings: 1 },
  ];
  expect(noiseCostRange(roles, 'USD')).toContain('$2,500 to $13,000');
  expect(noiseCostRange([{ noise_cost_low: null, noise_cost_high: null, openings: 1 }], 'USD')).toBe('');
});
