// Counter-based draws. The hash is that of shared/model/numerics/counter-random.ts.

import { Column } from './memory';

/** The purposes for which the kernel has a stream in each scenario. Those of matching/streams.ts are below these. */
export const APPLICANTS = 16;
export const DEFENCES = 17;
export const POOLS = 18;
export const PERSISTENT_LAPSES = 19;
export const CANDIDATES = 20;
export const CANDIDATE_LAPSES = 21;
export const DECLINING = 22;
export const LAST_TRIES = 23;

const FIRST_SUBSTREAM = 1 << 30;

/** The key of the present scenario. */
let scenarioLow = 0;
let high = 0;

export function setScenario(keyLow: i32, keyHigh: i32): void {
  scenarioLow = keyLow;
  high = keyHigh;
}

export function scramble(low: i32, counter: i32): i32 {
  let x = (counter ^ low) * 0x9e3779b1;
  x = ((x ^ (x >>> 16)) + high) * 0x85ebca6b;
  x = (x ^ (x >>> 13)) * 0xc2b2ae35;
  return x ^ (x >>> 16);
}

export function streamFor(purpose: i32): i32 {
  return scramble(scenarioLow, FIRST_SUBSTREAM + purpose);
}

/** A uniform draw strictly between 0 and 1. */
export function draw(stream: i32, counter: i32): f64 {
  return (<f64>(scramble(stream, counter) >>> 1) + 0.5) * (1.0 / 2147483648.0);
}

/** A Gumbel draw is the middle of one of this many equally likely cells. In the highest few, which are wide, it is exact. */
const CELLS = 1 << 16;
const WIDE_CELLS = 64;
const quantiles = changetype<Column<i32>>(memory.data(4 * CELLS, 16));

/** Gumbel draws are whole numbers, with this many to 1. They lie between -2.5 and 17 of those. */
export let gumbelUnit: f64 = 0;

function quantile(share: f64): i32 {
  return <i32>nearest(-gumbelUnit * Math.log(-Math.log(share)));
}

export function tabulateGumbel(unit: f64): void {
  if (unit === gumbelUnit) return;
  gumbelUnit = unit;
  for (let cell = 0; cell < CELLS; cell++) quantiles[cell] = quantile((cell + 0.5) / CELLS);
}

/** The draw in a wide cell, at one of 256 places that the hash's next bits pick. */
function wideGumbel(cell: i32, bits: i32): i32 {
  return quantile((cell + (<f64>(bits & 255) + 0.5) / 256) / CELLS);
}

/** The standard Gumbel draw that a hash stands for. */
export function gumbelOf(hash: i32): i32 {
  const cell = hash >>> 16;
  return cell < CELLS - WIDE_CELLS ? quantiles[cell] : wideGumbel(cell, hash);
}

/** SplitMix64's increment and multipliers. */
export const GOLDEN: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
const FIRST_MIX: u64 = ((<u64>0xbf58476d) << 32) | 0x1ce4e5b9;
const SECOND_MIX: u64 = ((<u64>0x94d049bb) << 32) | 0x133111eb;

/** SplitMix64's output function. */
function mix(state: u64): u64 {
  const x = (state ^ (state >> 30)) * FIRST_MIX;
  const y = (x ^ (x >> 27)) * SECOND_MIX;
  return y ^ (y >> 31);
}

/** Writes a stream's Gumbel draws from the number `first` on. Both that and `count` are multiples of 4. */
export function fillGumbels(into: Column<i32>, stream: i32, first: i32, count: i32): void {
  // Each 64-bit hash picks four cells.
  let state = (((<u64>stream) << 32) | <u64>(<u32>high)) + <u64>(first >> 2) * GOLDEN;
  for (let at = into.address(0), end = into.address(count); at < end; at += 16, state += GOLDEN) {
    const hash = mix(state);
    const a = <i32>hash & (CELLS - 1);
    const b = <i32>(hash >> 16) & (CELLS - 1);
    const c = <i32>(hash >> 32) & (CELLS - 1);
    const d = <i32>(hash >> 48);
    store<i32>(at, quantiles[a]);
    store<i32>(at, quantiles[b], 4);
    store<i32>(at, quantiles[c], 8);
    store<i32>(at, quantiles[d], 12);
    if (((a + WIDE_CELLS) | (b + WIDE_CELLS) | (c + WIDE_CELLS) | (d + WIDE_CELLS)) >= CELLS) refineWideCells(at, hash);
  }
}

function refineWideCells(at: usize, hash: u64): void {
  const more = mix(hash);
  for (let k = 0; k < 4; k++) {
    const cell = <i32>(hash >> (16 * k)) & (CELLS - 1);
    if (cell >= CELLS - WIDE_CELLS) store<i32>(at + 4 * k, wideGumbel(cell, <i32>(more >> (8 * k))));
  }
}

const four = changetype<Column<i32>>(memory.data(16, 16));

/** The draw that `fillGumbels` gives for one number. */
export function gumbelAt(stream: i32, counter: i32): f64 {
  fillGumbels(four, stream, counter & ~3, 4);
  return four[counter & 3] / gumbelUnit;
}
