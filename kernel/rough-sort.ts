// Puts a candidate's options nearly in order, so that the exact insertion sort that follows has little to move.
// The options are in `untried`, and their values in `unsortedValues`.

import {
  Column,
  candidateNoise,
  DIGIT_BITS,
  digitCounts,
  roughKeys,
  roughPlaces,
  TIE,
  unsortedValues,
  untried,
} from './memory';
import { gumbelUnit } from './noise';

/** Up to FEW_OPTIONS, insertion alone is fastest. Past MANY_OPTIONS, a radix sort is faster than comparing all pairs. */
export const FEW_OPTIONS = 4;
const MANY_OPTIONS = 64;
/** The low bits of a rough key hold the option's place, which keeps keys distinct. */
const PLACE_BITS = 10;
const PLACE_MASK = (1 << PLACE_BITS) - 1;
const LAST_DIGIT = (1 << DIGIT_BITS) - 1;
/** All but one in 400 Gumbel draws lie within NOISE_SPAN below TOP_NOISE. */
const TOP_NOISE: f64 = 6;
const NOISE_SPAN: f64 = 8.5;

/** Counts the options above each on the leading bits of its value, without branches. */
function sortByCounting(order: Column<u16>, values: Column<f64>, count: i32): void {
  const keys = roughKeys;
  for (let k = 0; k < count; k++) {
    const bits = reinterpret<i32>(<f32>unsortedValues[k]);
    keys[k] = ((bits ^ ((bits >> 31) >>> 1)) & ~PLACE_MASK) | k;
  }
  v128.store(keys.address(count), i32x4.splat(i32.MIN_VALUE));
  for (let k = 0; k < count; k += 4) {
    const four = v128.load(keys.address(k));
    let above = i32x4.splat(0);
    for (let at = keys.address(0), end = keys.address(count); at < end; at += 4)
      above = i32x4.sub(above, i32x4.gt_s(v128.load32_splat(at), four));
    v128.store(roughPlaces.address(k), above);
  }
  for (let k = 0; k < count; k++) {
    const place = roughPlaces[k];
    order[place] = untried[k];
    values[place] = unsortedValues[k];
  }
}

/** Copies keys in the rising order of one digit. Keys with the same digit keep their order. */
function sortByDigit(from: Column<i32>, into: Column<i32>, count: i32, digit: i32): void {
  const shift = PLACE_BITS + digit * DIGIT_BITS;
  const counts = digitCounts;
  for (let k = 0; k <= LAST_DIGIT; k += 4) v128.store(counts.address(k), i32x4.splat(0));
  for (let k = 0; k < count; k++) {
    const value = (from[k] >> shift) & LAST_DIGIT;
    counts[value] = counts[value] + 1;
  }
  for (let value = 0, start = 0; value <= LAST_DIGIT; value++) {
    const alike = counts[value];
    counts[value] = start;
    start += alike;
  }
  for (let k = 0; k < count; k++) {
    const value = (from[k] >> shift) & LAST_DIGIT;
    const place = counts[value];
    into[place] = from[k];
    counts[value] = place + 1;
  }
}

/** Two digits of a key say how far a value is below the best. The last is the Gumbel draw, which splits ties. */
function sortByRadix(order: Column<u16>, values: Column<f64>, count: i32): void {
  let best = unsortedValues[0];
  let worst = best;
  for (let k = 1; k < count; k++) {
    const value = unsortedValues[k];
    if (value > best) best = value;
    if (value < worst) worst = value;
  }
  const perValue = <f64>((1 << (2 * DIGIT_BITS)) - 1) / max(best - worst, TIE);
  const perNoise = <f64>LAST_DIGIT / (NOISE_SPAN * gumbelUnit);
  const top = <i32>(TOP_NOISE * gumbelUnit);
  for (let k = 0; k < count; k++) {
    const behind = <i32>((best - unsortedValues[k]) * perValue);
    const unlucky = <i32>(<f64>max(0, top - candidateNoise[untried[k]]) * perNoise);
    // Of two equal keys the later comes first, as in `sortByCounting`.
    roughKeys[count - 1 - k] = (((behind << DIGIT_BITS) | unlucky) << PLACE_BITS) | k;
  }
  sortByDigit(roughKeys, roughPlaces, count, 0);
  sortByDigit(roughPlaces, roughKeys, count, 1);
  sortByDigit(roughKeys, roughPlaces, count, 2);
  for (let place = 0; place < count; place++) {
    const k = roughPlaces[place] & PLACE_MASK;
    order[place] = untried[k];
    values[place] = unsortedValues[k];
  }
}

/** Copies the options and their values into nearly their order, from the best. */
export function sortRoughly(order: Column<u16>, values: Column<f64>, count: i32): void {
  if (count > MANY_OPTIONS) sortByRadix(order, values, count);
  else sortByCounting(order, values, count);
}
