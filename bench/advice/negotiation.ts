import type { SimulatedCompany } from './company.ts';
import { estimateRatio, printFigure } from './figures.ts';
import { drawHistory } from './offers.ts';
import { fitExports, termOf } from './product.ts';
import { trueSlope } from './truth.ts';

const SIZE = 2000;

type Slopes = Record<'effect' | 'observed' | 'truth', number>;

async function slopesOf(company: SimulatedCompany): Promise<Slopes> {
  const fitted = await fitExports(company, drawHistory(company));
  return {
    effect: termOf(fitted, 'pay').estimate,
    observed: termOf(fitted, 'observed_pay').estimate,
    truth: trueSlope(company),
  };
}

/** Fits each of the largest companies twice, with the same people and opening offers: with negotiation, and without. */
export async function studyNegotiation(companies: SimulatedCompany[]): Promise<void> {
  const pairs: [Slopes, Slopes][] = [];
  for (const company of companies.filter(({ size }) => size === SIZE))
    pairs.push([
      await slopesOf({ ...company, isNegotiated: true }),
      await slopesOf({ ...company, isNegotiated: false }),
    ]);
  const ratioOf = (name: keyof Slopes) => estimateRatio(pairs.map(([above, below]) => [above[name], below[name]]));
  console.log(`\nThe mean slope with negotiation over the mean slope without, at ${SIZE} offers`);
  printFigure('pay', ratioOf('effect'), { least: 0.75, most: 1.25 });
  printFigure('observed_pay', ratioOf('observed'));
  printFigure('the true slope', ratioOf('truth'));
}
