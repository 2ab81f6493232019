import { join } from 'node:path';
import { expect, test } from 'vitest';
import { predict } from '../../cli/api/predict.ts';
import { negotiatedRaise } from '../../shared/pay/negotiation.ts';
import { negotiationRows } from '../../shared/results/negotiation-rows.ts';
import { readCompany } from '../../shared/services/read-company.ts';
import { FolderStore } from '../../shared/store/folder.ts';

// The truth behind these cases is in test/fixtures/cases/README.md.

const [NEGOTIATED, PLAIN] = ['negotiated', 'not-negotiated'].map((name) =>
  join(import.meta.dirname, '../fixtures/cases/advice', name),
);
const offersOf = async (folder) => (await readCompany(new FolderStore(folder))).company.offers;

test('negotiated offers open at what the same people were offered without negotiation', async () => {
  const [negotiated, plain] = [await offersOf(NEGOTIATED), await offersOf(PLAIN)];
  const salaries = (offers) => offers.map(({ pay }) => pay.get('salary'));
  expect(negotiated).toHaveLength(600);
  expect(salaries(negotiated)).toEqual(salaries(plain));
  // Raises that are even over 3% to 8% have the median 5.5% and the upper quartile 6.75%.
  expect(negotiationRows(negotiated)[1].change_share_p50).toBeCloseTo(0.055, 2);
  expect(negotiatedRaise(negotiated)).toBeCloseTo(0.0675, 2);
});

test('negotiation does not hide the effect of pay', async () => {
  const { offers } = await predict(NEGOTIATED, join(NEGOTIATED, 'drafts.csv'));
  const [low, middle, high] = offers.map(({ accept_probability }) => accept_probability);
  // The truth is 46%, 68% and 86%, and a plain logistic fit to these 600 openings gives 54%, 69% and 81%.
  // The prior flattens that, and the allowance for confounding steepens it. Final pay would give a spread of 6 points.
  expect(Math.abs(middle - 0.68)).toBeLessThan(0.06);
  expect(high - low).toBeGreaterThan(0.18);
  expect(high - low).toBeLessThan(0.6);
});
