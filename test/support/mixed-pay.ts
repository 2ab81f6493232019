import { randomStream } from '../../shared/model/numerics/random.ts';
import { fitAcceptanceModel } from '../../shared/services/acceptance/fit-model.ts';
import { teamOf } from '../../shared/services/requisitions/team.ts';
import { companySettings, simulateCompany } from './companies.ts';

/** A simulated company whose offers also hold about a tenth of salary as a bonus, and equity over four years. */
export function companyWithItems(seed, offers = 150) {
  const { company } = simulateCompany({ seed, offers, requisitions: 3 });
  const random = randomStream('items', seed);
  for (const { pay } of company.offers) {
    pay.set('bonus', pay.get('salary') * 0.1);
    pay.set('equity', 1000 * Math.round((pay.get('salary') * (0.6 + 0.2 * random())) / 1000));
    pay.set('remote', Number(random() < 0.3));
  }
  return company;
}

export const payWith = ({ bonus, equity, ...more }) => ({
  salary: {},
  bonus: { percent_of: 'salary', ...bonus },
  equity: { years: 4, ...equity },
  ...more,
});

export function teamWith(company, fields) {
  const settings = companySettings(fields);
  return teamOf(company, fitAcceptanceModel(company, settings), [], settings);
}
