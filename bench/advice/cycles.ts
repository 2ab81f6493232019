import { overJobs, type SimulatedCompany } from './company.ts';
import { printMean } from './figures.ts';
import { drawHistory, drawOffers, policyOf, YEARS } from './offers.ts';
import { advise, fitExports } from './product.ts';
import { trueGain, trueSpend } from './truth.ts';

const CYCLES = 8;

/** `distance` is from where pay began, and `move` from the last cycle's advice. Both are net of wage growth. */
type Cycle = Record<'distance' | 'move' | 'spend' | 'gain', number>;

/**
 * A cycle is a year in which recruiters centre their offers on the advice. The export holds the latest three years, so
 * from the fourth cycle no offer recalls where pay began.
 */
async function follow(company: SimulatedCompany): Promise<Cycle[]> {
  const cycles: Cycle[] = [];
  const start = policyOf(company);
  let [offers, last] = [drawHistory(company), start];
  for (let year = 0; year < CYCLES; year++) {
    const { pays } = advise(await fitExports(company, offers, year), {});
    const distanceFrom = (other: number[]): number => overJobs(company.jobs, (_, k) => Math.abs(pays[k] - other[k]));
    cycles.push({
      distance: distanceFrom(start),
      move: distanceFrom(last),
      spend: trueSpend(company, pays),
      gain: trueGain(company, pays, company.declinePrice.right),
    });
    offers = [...offers, ...drawOffers(company, pays, year + 1, 1)].filter((offer) => offer.year > year + 1 - YEARS);
    last = pays;
  }
  return cycles;
}

const HEADINGS: Record<keyof Cycle, string> = {
  distance: "a job's mean distance from where its pay began",
  move: "a job's mean move in the cycle",
  spend: "spend over the recruiters' own offers",
  gain: "gain over the recruiters' own offers, where the level of pay is right",
};

export async function studyCycles(companies: SimulatedCompany[]): Promise<void> {
  const all: Cycle[][] = [];
  for (const company of companies) all.push(await follow(company));
  for (const name of Object.keys(HEADINGS) as (keyof Cycle)[]) {
    console.log(`\nFollowing the default: ${HEADINGS[name]}`);
    const target = name === 'spend' ? { least: -0.01, most: 0.01 } : undefined;
    for (let k = 0; k < CYCLES; k++) printMean(`cycle ${k + 1}`, all, (cycles) => cycles[k][name], target);
    const changeOf = (cycles: Cycle[]): number => cycles[CYCLES - 1][name] - cycles[0][name];
    printMean('the last less the first', all, changeOf);
    for (const isNegotiated of [true, false]) {
      const group = all.filter((_, k) => companies[k].isNegotiated === isNegotiated);
      printMean(`  ${isNegotiated ? 'with' : 'without'} negotiation`, group, changeOf);
    }
  }
}
