import type { Band } from '../market.ts';
import { type CashMix, type PackageSpace, packageAt, stepFor } from './package-space.ts';
import { STEP_SLACK, valueAt } from './pay.ts';

/** Up to so many mixes are all worth trying. */
const FEW_MIXES = 12;

/** The cheapest ways to give a yearly value. Each item counts at its central worth here, and the posterior then decides among them. */
export class CheapestMixes {
  /** The least and the most yearly value of any package. */
  readonly range: Band = { min: Infinity, max: 0 };
  private readonly space: PackageSpace;
  /** The base and the rate of each mix's value, and then of its cost. A search passes over them a hundred times. */
  private readonly lines: Float64Array;

  constructor(space: PackageSpace) {
    const { mixes, salaries } = space;
    const [lowest, highest] = [salaries.first, valueAt(salaries, salaries.count - 1)];
    this.space = space;
    this.lines = new Float64Array(4 * mixes.length);
    for (let k = 0, at = 0; k < mixes.length; k++) {
      const { value, cost } = mixes[k];
      this.lines[at++] = value.base;
      this.lines[at++] = value.rate;
      this.lines[at++] = cost.base;
      this.lines[at++] = cost.rate;
      this.range.min = Math.min(this.range.min, value.base + value.rate * lowest);
      this.range.max = Math.max(this.range.max, value.base + value.rate * highest);
    }
  }

  /** The usual mix, and the few that give a value at least cost within the band, or come nearest to it. */
  mixesFor(value: number, most = FEW_MIXES): CashMix[] {
    const { lines, space } = this;
    const { first, step, count } = space.salaries;
    if (space.mixes.length <= most) return space.mixes;
    const ranked: { mix: CashMix; shortfall: number; cost: number }[] = [];
    for (let at = 0; at < lines.length; at += 4) {
      const needed = Math.ceil(((value - lines[at]) / lines[at + 1] - first) / step - STEP_SLACK);
      const salary = first + step * (needed < 0 ? 0 : needed < count ? needed : count - 1);
      const shortfall = Math.max(0, value * (1 - STEP_SLACK) - (lines[at] + lines[at + 1] * salary));
      const cost = lines[at + 2] + lines[at + 3] * salary;
      let place = ranked.length;
      while (place > 0 && (shortfall - ranked[place - 1].shortfall || cost - ranked[place - 1].cost) < 0) place--;
      if (place === most) continue;
      ranked.splice(place, 0, { mix: space.mixes[at / 4], shortfall, cost });
      if (ranked.length > most) ranked.pop();
    }
    return [...new Set([space.mixes[0], ...ranked.map(({ mix }) => mix)])];
  }

  /** The values of the package with these perks that gives a value at least cost. */
  packageFor(perks: number[], value: number): number[] {
    const { space } = this;
    const mix = this.mixesFor(value, 1).at(-1) ?? space.mixes[0];
    const step = Math.ceil(stepFor(space, mix.value, value) - STEP_SLACK);
    return packageAt(space, mix, perks, Math.min(space.salaries.count - 1, Math.max(0, step)));
  }
}
