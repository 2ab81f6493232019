import type { MarketFile, RationalitySpec } from '../../../data-schemas/market.ts';
import type { Path } from '../../formats/schema-issues.ts';
import type { Item, Rationality } from '../../model/market.ts';
import { asWeights } from '../../model/weights/rescaling.ts';
import { quote } from '../../text/quote.ts';
import type { ProblemList } from '../problems.ts';
import { type Evidence, lookUp } from './evidence.ts';
import { ASSUMED_RATIONAL, givenRationality } from './rationality.ts';

/** The offer logs' coefficients on one market's ranges, or why there are none. */
type Learnt = { weights: number[]; beta: number } | { reason: string };

/** Supplies what a market's candidates leave out, from the offer logs. */
export class Preferences {
  readonly byDefault: Rationality;
  private readonly file: MarketFile;
  private readonly items: Item[];
  private readonly evidence: Evidence;
  private readonly problems: ProblemList;
  private readonly warnings: string[];
  private readonly bySegment = new Map<string | undefined, Learnt>();

  constructor(file: MarketFile, items: Item[], evidence: Evidence, problems: ProblemList, warnings: string[]) {
    this.file = file;
    this.items = items;
    this.evidence = evidence;
    this.problems = problems;
    this.warnings = warnings;
    this.byDefault = this.rationality(file.candidate_rationality, undefined, ['candidate_rationality']);
  }

  weights(segment: string | undefined, path: Path): number[] {
    const learnt = this.learnt(segment);
    if ('weights' in learnt) return learnt.weights;
    if (!this.evidence.unreadable)
      this.problems.add(path, `is missing, and ${learnt.reason}. Give a weight to each item that counts.`);
    return this.items.map(() => 0);
  }

  /** A candidate's own words, else the market's default, else the offer logs, else rational. */
  rationality(own: RationalitySpec | undefined, segment: string | undefined, path: Path): Rationality {
    const spec = own ?? this.file.candidate_rationality;
    if (spec !== undefined && spec !== 'calibrated') return givenRationality(spec);
    const learnt = this.learnt(segment);
    if ('weights' in learnt) return { beta: learnt.beta, epsilon: 0, source: 'calibrated' };
    if (own && !this.evidence.unreadable)
      this.problems.add(path, `is calibrated, but ${learnt.reason}. Give beta and epsilon.`);
    if (this.evidence.candidates.length > 0 || this.evidence.unlearnt)
      this.warn(`Candidates are taken as rational, since ${learnt.reason}.`);
    return ASSUMED_RATIONAL;
  }

  private warn(warning: string): void {
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  private learnt(segment: string | undefined): Learnt {
    const learnt = this.bySegment.get(segment) ?? this.rescale(segment);
    this.bySegment.set(segment, learnt);
    return learnt;
  }

  private rescale(segment: string | undefined): Learnt {
    const { items } = this;
    const found = lookUp(this.evidence.candidates, 'segment', [segment ?? null, null], this.file);
    const { unlearnt } = this.evidence;
    if (!found)
      return {
        reason: unlearnt ? `the offer logs teach nothing (${unlearnt.reason})` : 'there is no offer log to learn from',
      };
    const estimates = items.map(({ name }) => found.coefficients.get(name) ?? Number.NaN);
    const lacking = items.filter((_, k) => Number.isNaN(estimates[k])).map(({ name }) => quote(name));
    if (lacking.length > 0) return { reason: `the offer logs have no column for ${lacking.join(', ')}` };
    if (segment && !found.segment)
      this.warn(`The offer logs have too little on segment ${quote(segment)}, so all segments count for it.`);
    for (const warning of found.warnings) this.warn(warning);
    return (
      asWeights(
        estimates,
        items.map(({ min, max }) => max - min),
      ) ?? { reason: 'the offer logs show no liking for these items' }
    );
  }
}
