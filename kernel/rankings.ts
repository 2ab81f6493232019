// How each candidate ranks the rivals and the outside option. That depends neither on our offer nor on what employers
// answer, so a scenario draws it once. Sorting by U + β · Gumbel gives the logit's order (21), and the same draws split ties.

import {
  along,
  CONSIDERED,
  Column,
  candidateBeta,
  candidateEpsilon,
  candidateNoise,
  DECLINES,
  flags,
  INCLUDES_RIVALS,
  insideShare,
  lapses,
  lastPlace,
  lastRival,
  listedPlaces,
  m,
  ourNoise,
  outside,
  outsideNoise,
  REVALUED,
  ranked,
  rankedCount,
  rankedValues,
  reservation,
  rivalAppeal,
  rivalCount,
  rivalOffers,
  rivals,
  rivalUtility,
  TIE,
  target,
  unsortedValues,
  untried,
  weights,
  width,
} from './memory';
import { CANDIDATE_LAPSES, CANDIDATES, DECLINING, draw, fillGumbels, gumbelAt, gumbelUnit, streamFor } from './noise';
import { FEW_OPTIONS, sortRoughly } from './rough-sort';

/** The listed place of a list that is out of date. */
const STALE = -1;
/** Log odds beyond this are as good as certain, and a sum of a thousand such weights stays finite. */
const LARGEST_LOG_ODDS: f64 = 200;

/** Offers are padded to an even width. */
export function dot(left: Column<f64>, right: Column<f64>, length: i32): f64 {
  let total = f64x2.mul(v128.load(left.address(0)), v128.load(right.address(0)));
  for (let k = 2; k < length; k += 2)
    total = f64x2.add(total, f64x2.mul(v128.load(left.address(k)), v128.load(right.address(k))));
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}

/** The Gumbel draw of one option for one candidate. The number of employers stands for the outside option. */
export function tieBreak(j: i32, option: i32): f64 {
  return option === m ? outsideNoise[j] : gumbelAt(streamFor(CANDIDATES), j * along + option);
}

/** The same draw for the candidate who is being ranked, whose draws are at hand. */
function noiseOf(j: i32, option: i32): f64 {
  return option === m ? outsideNoise[j] : <f64>candidateNoise[option] / gumbelUnit;
}

/** Inserts an option among the first `count`, which are sorted from the best. Returns its place. */
function insert(j: i32, order: Column<u16>, values: Column<f64>, count: i32, option: i32, value: f64): i32 {
  let at = count;
  for (; at > 0; at--) {
    const lead = value - values[at - 1];
    if (lead < -TIE || (lead <= TIE && noiseOf(j, option) <= noiseOf(j, order[at - 1]))) break;
    values[at] = values[at - 1];
    order[at] = order[at - 1];
  }
  values[at] = value;
  order[at] = <u16>option;
  return at;
}

/** A rival's logit weight, where the outside option's is 1. */
function weightOf(j: i32, e: i32): f64 {
  const lead = rivalUtility[e] - outside[j];
  const beta = candidateBeta[j];
  return beta === 0 && abs(lead) <= TIE ? 1 : Math.exp(min(LARGEST_LOG_ODDS, lead / beta));
}

/**
 * Adds the outside option to the `count` sorted rivals, as an end of the list. Returns its place.
 *
 * Think of each option as a clock that rings at the rate of its logit weight. An outside option that includes the
 * rivals shares its weight with them: the same part of each rival's clock is inside it, and the list ends when the first
 * such part rings. Our offer then ranks above the outside option with the log's own odds, however many rivals are named.
 */
function addOutsideOption(j: i32, order: Column<u16>, values: Column<f64>, count: i32): i32 {
  const stream = streamFor(DECLINING);
  const own = gumbelAt(streamFor(CANDIDATES), j * along + m);
  outsideNoise[j] = own;
  lastRival[j] = -1;
  insideShare[j] = 0;
  if (flags[j] & INCLUDES_RIVALS && count > 0) {
    let total: f64 = 0;
    for (let k = 0; k < count; k++) {
      const weight = weightOf(j, order[k]);
      rivalUtility[order[k]] = weight;
      total += weight;
    }
    const inside = min(1, 1 / total);
    let ends = total < 1 ? Math.exp(-own) / (1 - total) : Infinity;
    insideShare[j] = inside;
    for (let k = 0; k < count; k++) {
      const e = <i32>order[k];
      const noise = noiseOf(j, e);
      const rings = Math.exp(-noise) / rivalUtility[e];
      if (rings >= ends) break;
      const counter = 2 * (j * along + e);
      if (draw(stream, counter) < inside) {
        for (let at = count; at > k; at--) {
          values[at] = values[at - 1];
          order[at] = order[at - 1];
        }
        order[k + 1] = <u16>m;
        outsideNoise[j] = noise;
        lastRival[j] = e;
        return k + 1;
      }
      ends = min(ends, rings - Math.log(draw(stream, counter + 1)) / (inside * rivalUtility[e]));
    }
    outsideNoise[j] = -Math.log(ends);
  }
  return insert(j, order, values, count, m, outside[j] + candidateBeta[j] * outsideNoise[j]);
}

/** Lists a candidate's acceptable rivals, with their values in the present scenario. Returns how many there are. */
function valueRivals(j: i32, scale: f64, options: Column<u16>, values: Column<f64>): i32 {
  const least = reservation[j] - TIE;
  const revalued = flags[j] & REVALUED;
  const own = weights.from(j * width);
  let count = 0;
  for (let k = j * along, end = k + rivalCount[j]; k < end; k++) {
    const e = <i32>rivals[k];
    const utility = revalued ? dot(own, rivalOffers.from(e * width), width) : rivalAppeal[k];
    rivalUtility[e] = utility;
    options[count] = <u16>e;
    values[count] = utility + scale * candidateNoise[e];
    count += <i32>(utility >= least);
  }
  return count;
}

/** Sorts one candidate's acceptable rivals for the present scenario. */
export function rank(j: i32): void {
  const first = j * along;
  const order = ranked.from(first);
  const values = rankedValues.from(first);
  const scale = candidateBeta[j] / gumbelUnit;
  fillGumbels(candidateNoise, streamFor(CANDIDATES), first, (m + 3) & ~3);
  const many = rivalCount[j] > FEW_OPTIONS;
  let count = valueRivals(j, scale, many ? untried : order, many ? unsortedValues : values);
  if (many) sortRoughly(order, values, count);
  for (let k = 1; k < count; k++)
    if (values[k] >= values[k - 1] - TIE) insert(j, order, values, k, order[k], values[k]);

  let last = count;
  if (flags[j] & DECLINES) last = addOutsideOption(j, order, values, count++);
  order[count] = <u16>m;
  for (let k = count; k < count + 3 && k < along; k++) values[k] = -Infinity;

  let lapsed = false;
  const epsilon = candidateEpsilon[j];
  if (epsilon > 0) {
    const stream = streamFor(CANDIDATE_LAPSES);
    for (let k = 0; k < count; k++) lapsed = lapsed || draw(stream, first + k) < epsilon;
  }
  lapses[j] = <u8>lapsed;
  rankedCount[j] = count;
  lastPlace[j] = flags[j] & CONSIDERED ? (lapsed ? count : last) : -1;
  ourNoise[j] = target < 0 ? 0 : scale * candidateNoise[target];
  listedPlaces[j] = STALE;
}
