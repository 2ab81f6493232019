import { normal, randomStream } from '../../shared/model/numerics/random.ts';

// The acceptance model of docs/methods/acceptance.md for undated offers whose jobs are their families, sampled by Metropolis
// steps. It shares no code with the product's fit, and integrates over the spreads where that fixes them.

const logistic = (x) => 1 / (1 + Math.exp(-x));

/** A spike at 0 and an exponential slab, as a function of a standard normal variable's upper tail. */
function spread(z, chance, mean) {
  const tail = logistic(-1.702 * z);
  return tail >= chance ? 0 : -mean * Math.log(tail / chance);
}

/**
 * `cells` are `{family, gap, flag, offers, accepted}`, with the gap in ln pay and the flag both centred. Returns draws of
 * the slope, of the flag's coefficient and of each family's logit.
 */
export function sampleAcceptance(cells, families, interceptMean, { seen, seenSd }, sweeps) {
  const random = randomStream('metropolis');
  // Every parameter is a transform of a standard normal variable.
  const z = new Array(6 + 2 * families).fill(0);
  const parameters = () => ({
    slope: 3 * Math.exp((z[0] * Math.log(3)) / 1.6449),
    flag: z[1],
    logits: Array.from(
      { length: families },
      (_, f) =>
        interceptMean + 0.8 * z[2] + spread(z[3], 0.5, 0.3) * z[5 + f] + spread(z[4], 0.5, 0.25) * z[5 + families + f],
    ),
  });
  const logPosterior = () => {
    const { slope, flag, logits } = parameters();
    let total = -0.5 * z.reduce((sum, value) => sum + value * value, 0);
    for (const cell of cells) {
      const chance = logistic(logits[cell.family] + slope * (seen + seenSd * z.at(-1)) * cell.gap + flag * cell.flag);
      total += cell.accepted * Math.log(chance) + (cell.offers - cell.accepted) * Math.log(1 - chance);
    }
    return total;
  };
  let current = logPosterior();
  return Array.from({ length: sweeps }, () => {
    for (const k of z.keys()) {
      const before = z[k];
      z[k] += (k < 3 || k === z.length - 1 ? 0.7 : 1.5) * normal(random);
      const proposed = logPosterior();
      if (Math.log(random()) < proposed - current) current = proposed;
      else z[k] = before;
    }
    return parameters();
  }).slice(sweeps / 10);
}
