// The order in which each candidate applies: their ranking, with our offer in its place, and then their lapses.

import {
  along,
  Column,
  candidateEpsilon,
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
  places,
  ranked,
  rankedCount,
  rankedValues,
  reservation,
  TIE,
  target,
  untried,
  weights,
  width,
} from './memory';
import { CANDIDATE_LAPSES, draw, GOLDEN, LAST_TRIES, streamFor } from './noise';
import { dot, tieBreak } from './rankings';

/** The place of an offer that is not on the list. */
const ABSENT = 0x7fff;

/** Whether a tie decided the place of the last offer. */
export let metTie = false;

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
