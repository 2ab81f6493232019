// The order in which each candidate applies. It never depends on what employers answer, so a scenario draws it whole.
//
// Sorting by U + β · Gumbel gives the logit's order (21), and the Gumbel draws also split ties. The rivals are sorted
// once in a scenario, and each of our offers then only takes its place among them.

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
  lists,
  m,
  n,
  ourNoise,
  outside,
  outsideNoise,
  places,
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
  untried,
  weights,
  width,
} from './memory';
import {
  CANDIDATE_LAPSES,
  CANDIDATES,
  DECLINING,
  draw,
  fillGumbels,
  GOLDEN,
  gumbelAt,
  gumbelUnit,
  LAST_TRIES,
  streamFor,
} from './noise';

/** The place of an offer that is not on the list, and that of a list which is out of date. */
const ABSENT = 0x7fff;
const STALE = -1;
/** Log odds beyond this are as good as certain, and a sum of a thousand such weights stays finite. */
const LARGEST_LOG_ODDS: f64 = 200;

/** Whether a tie decided the place of the last offer. */
export let metTie = false;

/** Offers are padded to an even width. */
function dot(left: Column<f64>, right: Column<f64>, length: i32): f64 {
  let total = f64x2.mul(v128.load(left.address(0)), v128.load(right.address(0)));
  for (let k = 2; k < length; k += 2)
    total = f64x2.add(total, f64x2.mul(v128.load(left.address(k)), v128.load(right.address(k))));
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}

function tieBreak(j: i32, option: i32): f64 {
  return option === m ? outsideNoise[j] : gumbelAt(streamFor(CANDIDATES), j * along + option);
}

/** Inserts an option among the first `count`, which are sorted from the best. Returns its place. */
function insert(j: i32, order: Column<u16>, values: Column<f64>, count: i32, option: i32, value: f64): i32 {
  let at = count;
  for (; at > 0; at--) {
    const lead = value - values[at - 1];
    if (lead < -TIE || (lead <= TIE && tieBreak(j, option) <= tieBreak(j, order[at - 1]))) break;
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
      const noise = tieBreak(j, e);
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

/** Sorts one candidate's acceptable rivals for the present scenario. */
export function rank(j: i32): void {
  const first = j * along;
  const order = ranked.from(first);
  const values = rankedValues.from(first);
  const noise = candidateNoise;
  const beta = candidateBeta[j];
  const scale = beta / gumbelUnit;
  const least = reservation[j] - TIE;
  const revalued = flags[j] & REVALUED;
  const own = weights.from(j * width);
  if (beta > 0) fillGumbels(noise, streamFor(CANDIDATES), first, (m + 3) & ~3);

  let count = 0;
  for (let k = first, end = first + rivalCount[j]; k < end; k++) {
    const e = <i32>rivals[k];
    const utility = revalued ? dot(own, rivalOffers.from(e * width), width) : rivalAppeal[k];
    if (utility < least) continue;
    rivalUtility[e] = utility;
    insert(j, order, values, count++, e, utility + scale * noise[e]);
  }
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
  ourNoise[j] = target < 0 ? 0 : scale * noise[target];
  listedPlaces[j] = STALE;
}

/** Moves a place past the options that tie with our offer and win the draw. */
function pastTies(j: i32, above: i32, value: f64): i32 {
  const first = j * along;
  const ours = tieBreak(j, target);
  let place = above;
  while (rankedValues[first + place] >= value - TIE && tieBreak(j, ranked[first + place]) > ours) place++;
  metTie = true;
  return place;
}

/** Finds an offer's place in each candidate's order. Returns a hash of all the places. */
export function placeOffer(offer: Column<f64>): u64 {
  let hash: u64 = 0;
  metTie = false;
  for (let j = 0; j < n; j++) {
    const utility = dot(weights.from(j * width), offer, width);
    const value = utility + ourNoise[j];
    const values = rankedValues.from(j * along);
    // Counting costs less than a search, whose branches cannot be predicted. A comparison that holds gives -1.
    const bar = f64x2.splat(value + TIE);
    let above = f64x2.gt(v128.load(values.address(0)), bar);
    for (let k = 2, count = rankedCount[j]; k < count; k += 2)
      above = i64x2.add(above, f64x2.gt(v128.load(values.address(k)), bar));
    let place = -(i32x4.extract_lane(above, 0) + i32x4.extract_lane(above, 2));
    const acceptable = utility >= reservation[j] - TIE;
    if (values[place] >= value - TIE && acceptable && lastPlace[j] >= 0) place = pastTies(j, place, value);
    place = select(place, ABSENT, <i32>acceptable & <i32>(place <= lastPlace[j]));
    places[j] = place;
    hash = (rotl(hash, 23) + place + 1) * GOLDEN;
  }
  return hash;
}

/** With chance ε, each application goes to any option not yet tried, instead of the next in the logit's order. */
function applyLapses(j: i32, list: Column<u16>, length: i32): void {
  const stream = streamFor(CANDIDATE_LAPSES);
  const epsilon = candidateEpsilon[j];
  for (let k = 0; k < length; k++) untried[k] = list[k];
  for (let k = 0; k < length; k++) {
    const uniform = draw(stream, j * along + k);
    const lapsed = uniform < epsilon;
    let pick = lapsed ? k + <i32>((uniform / epsilon) * (length - k)) : k;
    const e = <i32>untried[pick];
    for (; pick > k; pick--) untried[pick] = untried[pick - 1];
    list[k] = <u16>e;
    if (e === target || !(flags[j] & INCLUDES_RIVALS)) continue;
    if (lapsed ? draw(streamFor(LAST_TRIES), j * along + k) < insideShare[j] : e === lastRival[j]) {
      list[k + 1] = <u16>m;
      return;
    }
  }
}

/** Writes the lists in which our place has changed. */
export function writeLists(): void {
  const ours = i16x8.splat(<i16>target);
  for (let j = 0; j < n; j++) {
    const place = places[j];
    if (place === listedPlaces[j]) continue;
    listedPlaces[j] = place;
    const order = ranked.from(j * along);
    const list = lists.from(j * along);
    const at = i16x8.splat(<i16>place);
    for (let k = 0; k < along; k += 8) {
      const lanes = i16x8.add(i16x8.splat(<i16>k), i16x8(0, 1, 2, 3, 4, 5, 6, 7));
      const after = v128.bitselect(ours, v128.load(order.address(k - 1)), i16x8.eq(lanes, at));
      v128.store(list.address(k), v128.bitselect(v128.load(order.address(k)), after, i16x8.lt_s(lanes, at)));
    }
    if (lapses[j]) applyLapses(j, list, rankedCount[j] + <i32>(place !== ABSENT));
  }
}
