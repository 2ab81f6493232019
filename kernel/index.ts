// One scenario for many offers. Offers that stand in the same places share one run of the matching.

import { metTie, placeOffer, writeLists } from './lists';
import { candidateOf, drawKeys, match, openingsOf, prepareMatching, seatsOf, vacancy } from './match';
import {
  flags,
  hired,
  m,
  memoHashes,
  memoMask,
  memoOffers,
  n,
  offers,
  ourUtility,
  outcomeHires,
  outcomeSums,
  pairs,
  REDRAWN,
  SUMS,
  sums,
  target,
  tied,
  WANTED,
  width,
} from './memory';
import { setScenario, tabulateGumbel } from './noise';
import { rank } from './rankings';

export {
  across,
  along,
  baseKeys,
  candidateBeta,
  candidateEpsilon,
  employerEpsilon,
  firstSeat,
  flags,
  hired,
  offers,
  ourUtility,
  outside,
  pairs,
  persistent,
  reservation,
  reserve,
  rivalAppeal,
  rivalCount,
  rivalOffers,
  rivals,
  sums,
  tied,
  weights,
} from './memory';

/** The place of the number of hires among the sums. */
const HIRES = 2;

/** Call once the market is written. It sorts the lists that no scenario changes. `baseKeys` has `keyUnit` to one unit of log odds. */
export function prepare(keyUnit: f64): void {
  tabulateGumbel(keyUnit);
  prepareMatching();
  for (let j = 0; j < n; j++) if (!(flags[j] & REDRAWN)) rank(j);
}

/** Records what the target got in the last matching. `ourUtility` is in quanta. The order is that of `Sums`. */
function record(offer: i32, ourSeats: i32): void {
  const held = seatsOf(target);
  let hires = 0;
  let utility: f64 = 0;
  let met: u8 = 0;
  for (; hires < ourSeats && held[hires] !== vacancy; hires++) {
    const j = candidateOf(held[hires]);
    outcomeHires[offer * ourSeats + hires] = j;
    utility += ourUtility[j];
    met |= flags[j] & WANTED;
  }
  const quanta = nearest(utility);
  const row = outcomeSums.from(offer * SUMS);
  row[0] = <f64>(hires > 0);
  row[1] = <f64>(met > 0);
  row[HIRES] = hires;
  row[3] = hires * hires;
  row[4] = quanta;
  row[5] = quanta * quanta;
  row[6] = quanta * hires;
}

function countPairs(): void {
  for (let e = 0; e < m; e++) {
    const held = seatsOf(e);
    for (let seat = 0; seat < openingsOf(e) && held[seat] !== vacancy; seat++) {
      const pair = e * n + candidateOf(held[seat]);
      pairs[pair] = pairs[pair] + 1;
    }
  }
}

/** Runs the scenario with this key for the first `count` offers. With `allPairs`, it counts every match of the first. */
export function run(keyLow: i32, keyHigh: i32, count: i32, allPairs: bool): void {
  setScenario(keyLow, keyHigh);
  for (let j = 0; j < n; j++) if (flags[j] & REDRAWN) rank(j);
  drawKeys();
  const ourSeats = target < 0 ? 0 : openingsOf(target);
  // The table holds each offer's number plus 1, and is at most half full.
  const mask = min(memoMask, (4 << (31 - clz(count))) - 1);
  for (let slot = 0; slot <= mask; slot += 4) v128.store(memoOffers.address(slot), i32x4.splat(0));

  for (let offer = 0; offer < count; offer++) {
    const hash = placeOffer(offers.from(offer * width));
    if (metTie) tied[offer] = 1;
    let slot = <i32>(hash >> 48) & mask;
    while (memoOffers[slot] > 0 && memoHashes[slot] !== hash) slot = (slot + 1) & mask;
    if (memoOffers[slot] === 0) {
      memoOffers[slot] = offer + 1;
      memoHashes[slot] = hash;
      writeLists();
      match();
      if (ourSeats > 0) record(offer, ourSeats);
      if (allPairs && offer === 0) countPairs();
    }
    if (ourSeats === 0) continue;

    const alike = memoOffers[slot] - 1;
    const row = outcomeSums.from(alike * SUMS);
    const total = sums.from(offer * SUMS);
    for (let k = 0; k < SUMS; k += 2)
      v128.store(total.address(k), f64x2.add(v128.load(total.address(k)), v128.load(row.address(k))));
    for (let k = 0, hires = <i32>row[HIRES]; k < hires; k++) {
      const at = offer * n + outcomeHires[alike * ourSeats + k];
      hired[at] = hired[at] + 1;
    }
  }
}
