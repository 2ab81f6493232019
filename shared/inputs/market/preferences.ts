import type { CandidateRationalitySpec, CandidateSpec, MarketFile } from '../../../data-schemas/market.ts';
import type { Path } from '../../formats/schema-issues.ts';
import { isRational } from '../../model/choice.ts';
import type { Candidate, Package, PreferenceDraw, Rationality } from '../../model/market.ts';
import { dot, normalizeWeights } from '../../model/numerics/vectors.ts';
import { scaledPackage, utilityOfSalary } from '../../model/utility.ts';
import { describeNoPreferences, type NoPreferences } from '../../warnings/catalogue/reasons.ts';
import type { Warning } from '../../warnings/warning.ts';
import { warning } from '../../warnings/warning.ts';
import type { ProblemList } from '../problems.ts';
import { spreadsOf } from './assumptions.ts';
import type { Evidence } from './evidence.ts';
import { namesOf } from './items.ts';
import { alternativeOf, checkUtility, needsSalary, type Pay, worthOverRanges } from './money.ts';
import { type Learnt, learntFor } from './offer-evidence.ts';
import { ASSUMED_RATIONAL, givenRationality } from './rationality.ts';
import { weightsOf } from './weights.ts';

interface Context extends Pay {
  file: MarketFile;
  evidence: Evidence;
  problems: ProblemList;
  warnings: Warning[];
}

/** Utilities run from 0 to 1, so a β above this is far past random choice, and is likely an amount. */
const LARGEST_BETA = 100;

type Spec = Omit<CandidateSpec, 'id' | 'profile'>;
type Thresholds = Pick<Candidate, 'reservation' | 'reservationOffer' | 'outside'>;

/** How a market's candidates weigh offers and when they decline: by their own words, the market's, or the offer logs. */
export class Preferences {
  /** The rationality of a candidate who states nothing. One in money is that of the first candidate to take it. */
  byDefault: Rationality;
  private readonly context: Context;
  private readonly fits = new Map<string, Learnt | NoPreferences>();
  private readonly draws = new Map<string, PreferenceDraw[]>();
  private defaultIsSettled = true;

  constructor(context: Context) {
    this.context = context;
    const { candidate_rationality: spec, candidate_worth: worth } = context.file;
    const inMoney = typeof spec === 'object' && 'beta_money' in spec;
    if (inMoney) needsSalary(context, ['candidate_rationality'], context.problems);
    this.defaultIsSettled = !inMoney && !worth;
    const told = context.warnings.length;
    this.byDefault = this.defaultIsSettled
      ? this.rationality(spec, {}, [], false, ['candidate_rationality'])
      : ASSUMED_RATIONAL;
    // What is doubtful in the default is said when a candidate takes it. In a market of pairs they all do.
    if (context.file.pairs === undefined) {
      context.warnings.length = told;
      this.fits.clear();
    }
  }

  of(spec: Spec, path: Path): Omit<Candidate, 'id'> {
    const { file, problems, warnings } = this.context;
    if (spec.weights && spec.worth)
      problems.add([...path, 'worth'], 'cannot stand beside weights. Remove one of the two.');
    const inMoney = !spec.weights && (spec.worth ?? file.candidate_worth) !== undefined;
    const weights = this.weights(spec, path);
    const rationality = this.rationality(spec.rationality, spec, weights, inMoney, [...path, 'rationality']);
    if (!spec.rationality && !this.defaultIsSettled) [this.byDefault, this.defaultIsSettled] = [rationality, true];

    const learnsWeights = !spec.weights && !inMoney;
    const fit = learnsWeights || rationality.source === 'calibrated' ? this.learnt(spec.segment, inMoney) : undefined;
    const learnt = fit && 'weights' in fit ? fit : undefined;
    const stated = spec.outside_option ?? file.outside_option;
    const thresholds = this.thresholds(spec, weights, rationality, path);
    const declining = stated === undefined ? learnt?.declining : undefined;
    if (learnt && stated === undefined) warnings.push(...learnt.outsideWarnings);
    if (learnt && declining) {
      const { typical: offer, includesRivals } = learnt;
      const scale = this.learntBeta(learnt, weights, inMoney);
      thresholds.outside = { offer, scale, offset: declining.offset, spread: declining.spread, includesRivals };
    }
    const byDefault = learnsWeights ? (learnt?.weightSpread ?? 0) : spreadsOf(file).weights;
    return {
      weights,
      inMoney,
      spread: spec.weight_spread ?? file.candidate_weight_spread ?? byDefault,
      rationality,
      ...thresholds,
      draws: learnt && this.drawsOf(learnt, [spec.segment, inMoney], learnsWeights, Boolean(declining)),
    };
  }

  private weights({ weights, worth, segment }: Spec, path: Path): number[] {
    const { context } = this;
    const { file, items, evidence, problems } = context;
    if (weights) return weightsOf(weights, namesOf(items), [...path, 'weights'], 'item', problems);
    if (worth) return normalizeWeights(worthOverRanges(context, worth, [...path, 'worth'], problems));
    if (file.candidate_worth)
      return normalizeWeights(worthOverRanges(context, file.candidate_worth, ['candidate_worth'], problems));
    const learnt = this.learnt(segment, false);
    if ('weights' in learnt) return learnt.weights;
    if (!evidence.unreadable)
      problems.add(
        [...path, 'weights'],
        `is missing, and ${describeNoPreferences(learnt)}. Give a weight to each item that counts, or its worth in salary.`,
      );
    return items.map(() => 0);
  }

  /** A fit to the salary alone has its β on the salary's range, which is this share of the whole utility. */
  private learntBeta({ beta }: Learnt, weights: number[], inMoney: boolean): number {
    return inMoney ? beta * weights[this.context.salary] : beta;
  }

  /** A candidate's own words, else the market's default, else the offer logs, else rational. */
  private rationality(
    own: CandidateRationalitySpec | undefined,
    { segment }: Spec,
    weights: number[],
    inMoney: boolean,
    path: Path,
  ): Rationality {
    const { file, evidence, problems, warnings } = this.context;
    const spec = own ?? file.candidate_rationality;
    if (typeof spec === 'object' && 'beta_money' in spec)
      return { beta: spec.beta_money * this.unit(weights, path), epsilon: spec.epsilon, source: 'given' };
    if (spec !== undefined && spec !== 'calibrated') {
      const given = givenRationality(spec);
      if (given.beta > LARGEST_BETA && file.pairs === undefined)
        warnings.push(warning('candidate_beta_too_large', { beta: given.beta }));
      else if (inMoney && given.beta > 0) warnings.push(warning('candidate_beta_not_in_money', {}));
      return given;
    }
    const learnt = this.learnt(segment, inMoney);
    if ('weights' in learnt)
      return { beta: this.learntBeta(learnt, weights, inMoney), epsilon: learnt.epsilon, source: 'calibrated' };
    const asked = own ? path : spec && file.candidate_worth && ['candidate_rationality'];
    if (asked && !evidence.unreadable)
      problems.add(asked, `is calibrated, but ${describeNoPreferences(learnt)}. Give beta and epsilon.`);
    if (evidence.candidates.length > 0 || evidence.unlearnt)
      warnings.push(warning('candidates_assumed_rational', learnt));
    return ASSUMED_RATIONAL;
  }

  /** The utility of one unit of salary, for the field at `path` that is stated in it. */
  private unit(weights: number[], path: Path): number {
    const { context } = this;
    const unit = utilityOfSalary(context, weights);
    if (needsSalary(context, path, context.problems) && unit === 0 && weights.some(Boolean))
      context.problems.add(path, 'is in units of salary, to which this candidate gives no weight. Give it one.');
    return unit;
  }

  /** The reservation and the outside option that the market file states. */
  private thresholds(spec: Spec, weights: number[], rationality: Rationality, path: Path): Thresholds {
    const { context } = this;
    const { file, items, problems, warnings } = context;
    const utilityOf = (offer: Package): number => dot(weights, scaledPackage(items, offer));
    const packageAt = (given: Spec['outside_option'], at: Path): Package | undefined => {
      if (given === undefined || given === 'none') return undefined;
      if (typeof given === 'number') this.unit(weights, at);
      return alternativeOf(context, given, at, problems, warnings);
    };
    const { reservation_utility: utility } = spec;
    checkUtility(utility, [...path, 'reservation_utility'], 'candidate', problems, warnings);
    if (utility !== undefined && spec.reservation !== undefined)
      problems.add([...path, 'reservation'], 'cannot stand beside reservation_utility. Remove one of the two.');
    const reservationOffer = packageAt(spec.reservation, [...path, 'reservation']);
    const offer =
      spec.outside_option === undefined
        ? packageAt(file.outside_option, ['outside_option'])
        : packageAt(spec.outside_option, [...path, 'outside_option']);
    // To a rational candidate an outside option is a reservation, which keeps the search exact.
    if (offer && isRational(rationality) && !reservationOffer && utility === undefined)
      return { reservation: utilityOf(offer), reservationOffer: offer };
    return {
      reservation: reservationOffer ? utilityOf(reservationOffer) : (utility ?? -Infinity),
      reservationOffer,
      outside: offer && { offer, scale: 0, offset: 0, spread: 0, includesRivals: false },
    };
  }

  /** Candidates who take the same parts of the same fit share one list of draws. */
  private drawsOf({ draws }: Learnt, fit: unknown[], withWeights: boolean, withOffset: boolean): PreferenceDraw[] {
    const key = JSON.stringify([...fit, withWeights, withOffset]);
    const parts =
      this.draws.get(key) ??
      draws.map(({ weights, betaRatio, offset }) => ({
        betaRatio,
        ...(withWeights && { weights }),
        ...(withOffset && { offset }),
      }));
    this.draws.set(key, parts);
    return parts;
  }

  private learnt(segment: string | undefined, inMoney: boolean): Learnt | NoPreferences {
    const key = JSON.stringify([segment, inMoney]);
    const { evidence, file, warnings } = this.context;
    const learnt = this.fits.get(key) ?? learntFor(evidence, file, this.context, segment, inMoney);
    if (!this.fits.has(key) && 'warnings' in learnt) warnings.push(...learnt.warnings);
    this.fits.set(key, learnt);
    return learnt;
  }
}
