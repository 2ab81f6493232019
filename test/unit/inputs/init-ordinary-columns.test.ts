import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { init } from '../../../cli/api/init.ts';
import { readOfferRows } from '../../../shared/inputs/company/offers.ts';
import { readRequisitions } from '../../../shared/inputs/company/requisitions.ts';
import { readSettings } from '../../../shared/inputs/settings.ts';
import { assessOffer } from '../../../shared/pay/offer-terms.ts';
import { payPlanOf } from '../../../shared/pay/pay-plan.ts';
import { folderWith } from '../../support/files.ts';
import { textSource } from '../../support/reading.ts';

const offers = Array.from({ length: 40 }, (_, k) => {
  const [place, currency, hours] = k % 2 ? ['London', 'GBP', k === 1 ? 20 : 37.5] : ['Austin', 'USD', 40];
  const rival = k % 5 < 2 ? 90_000 + 700 * k : '';
  return `O${k},Analyst,${place},${80_000 + 500 * k},${currency},${hours},${k % 4},${rival},${k % 3 ? 'Accepted' : 'Declined'}`;
});

test('init finds locations, remote days, the recruiter and a competing amount', async () => {
  const from = folderWith({
    'offers.csv': `Offer ID,Job Family,Location,Base Salary,Currency,Weekly Hours,Remote Days,Competing Offer Amount,Status\n${offers.join('\n')}`,
    'roles.csv':
      'Req ID,Job Family,Location,Currency,Openings,Recruiter\nR1,Analyst,LONDON,GBP,1,Desk A\nR2,Analyst,Zurich,CHF,2,Desk B',
  });
  const workspace = join(folderWith(), 'workspace');
  await init(workspace, { from: [from] });
  const settings = parse(readFileSync(join(workspace, 'inputs/settings.yaml'), 'utf8'));
  expect(settings.locations).toEqual({
    LONDON: { currency: 'GBP', hours_per_week: 37.5 },
    Zurich: { currency: 'CHF' },
    Austin: { currency: 'USD', hours_per_week: 40 },
  });
  expect([settings.currency, ...Object.keys(settings.exchange_rates)].sort()).toEqual(['CHF', 'GBP', 'USD']);
  expect(settings.pay.remote_days).toEqual({ type: 'integer' });
  expect(settings.offers.amounts).toEqual(['competing_offer']);
  expect(settings.requisitions.columns.recruiter).toBe('Recruiter');
});

test('an amount is converted as the pay is, and enters against reference pay', async () => {
  const settings = await readSettings(
    textSource(
      'settings.yaml',
      'currency: USD\nexchange_rates: { GBP: 1.25 }\nacceptance: { covariates: [rival] }\noffers: { amounts: [rival] }',
    ),
  );
  const table = `salary,currency,paid_per,reference_pay,rival,chosen
100000,USD,year,100000,150000,1
100000,USD,year,100000,220000,0
80000,GBP,year,80000,96000,1
20,GBP,hour,41600,22,1
20,GBP,hour,41600,45760,0
100000,USD,year,100000,,1`;
  const { records } = await readOfferRows(textSource('offers.csv', table), settings, 'past');
  const rivals = records.map(({ offer }) => offer.covariates.get('rival'));
  expect(rivals).toEqual([150_000, 220_000, 120_000, expect.closeTo(57_200), 57_200, null]);
  const terms = (flagged) => {
    const basis = { plan: payPlanOf(settings), covariates: ['rival'], amounts: [{ name: 'rival', flagged }] };
    return records.map(({ offer }) => assessOffer(basis, null, offer).terms.covariates[0]);
  };
  const logs = [1.5, 2.2, 1.2, 1.1, 1.1].map((ratio) => expect.closeTo(Math.log(ratio), 6));
  expect(terms(false)).toEqual([...logs, null]);
  expect(terms(true)).toEqual([...logs, 0]);
});

test('a role has its recruiter, and no column with the values of a protected attribute', async () => {
  const read = async (text) => readRequisitions(textSource('roles.csv', text), await readSettings());
  expect((await read('requisition_id,recruiter\nR1,Desk A')).records[0].recruiter).toBe('Desk A');
  await expect(read('requisition_id,job_level\nR1,Male\nR2,Female')).rejects.toThrow(/protected/);
});
