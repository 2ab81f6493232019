// The stochastic deferred acceptance (18 to 35), given each candidate's list.
//
// The best of U / β + Gumbel is the logit choice (20). A candidate applies to an employer at most once, so a scenario
// draws that key for every pair beforehand, and all our offers meet the same keys. An employer chooses afresh in each
// round, so the one it holds needs a new draw, which is numbered by the best applicant's pair.
//
// A waiting or held candidate is a 64-bit entry. Its high half is four times the candidate, which is their place in a
// row of keys. Its low half is the address of the next employer in their list.

import {
  across,
  along,
  applications,
  baseKeys,
  Column,
  DESK_WORDS,
  desks,
  employerEpsilon,
  firstSeat,
  gathering,
  keys,
  lastGathered,
  link,
  lists,
  m,
  n,
  persistent,
  pool,
  poolKeys,
  seats,
  touched,
  waiting,
} from './memory';
import {
  APPLICANTS,
  DEFENCES,
  draw,
  fillGumbels,
  gumbelOf,
  PERSISTENT_LAPSES,
  POOLS,
  scramble,
  streamFor,
} from './noise';
import { chooseFromPool } from './pool';

/** What a round needs of one employer, side by side in memory. */
@unmanaged
class Desk {
  /** The best applicant of the round: their key, above the address of their entry. */
  best: i64;
  /** With one opening: the entry of the one held, and their key before the round's own draw. */
  held: u64;
  heldKey: i32;
  /** The addresses of the applicants' keys, and of the keys with which they are held. Errors persist if both are one. */
  keys: usize;
  heldKeys: usize;
  /** The employer gathers its pool if 31 random bits lie below this: when it lapses, and always with several openings. */
  gathersBelow: u32;
}

function deskOf(e: i32): Desk {
  return changetype<Desk>(desks.address(e * DESK_WORDS));
}

const NO_APPLICANT = i64.MIN_VALUE;
/** The key of an empty seat, which is below every applicant's whatever is drawn. */
const NOBODY = -2100000000;
const NOT_GATHERING = -2;
const ALWAYS: f64 = 2147483648;

/** The entry of an empty seat. It stands in a list of its own, past the candidates', that has only ends. */
export let vacancy: u64 = 0;

export function candidateOf(entry: u64): i32 {
  return <i32>(entry >> 34);
}

export function openingsOf(e: i32): i32 {
  return firstSeat[e + 1] - firstSeat[e];
}

/** The entries that an employer holds, with the vacancies last. */
export function seatsOf(e: i32): Column<u64> {
  return openingsOf(e) === 1 ? desks.from(e * DESK_WORDS + 1) : seats.from(firstSeat[e]);
}

export function prepareMatching(): void {
  const ends = lists.from(n * along);
  ends[0] = <u16>m;
  ends[1] = <u16>m;
  vacancy = <u64>ends.address(1);
  // The desk past the employers' takes those who have nowhere left to apply.
  for (let e = 0; e <= m; e++) {
    const desk = deskOf(e);
    desk.best = NO_APPLICANT;
    desk.keys = keys.address(e * across);
    desk.heldKeys = e < m && !persistent[e] ? baseKeys.address(e * across) : desk.keys;
    lastGathered[e] = NOT_GATHERING;
  }
}

/** Draws every pair's key for the present scenario. */
export function drawKeys(): void {
  const stream = streamFor(APPLICANTS);
  for (let e = 0; e < m; e++) {
    const row = keys.from(e * across);
    const base = baseKeys.from(e * across);
    const epsilon = employerEpsilon[e];
    deskOf(e).gathersBelow = <u32>(openingsOf(e) > 1 ? ALWAYS : persistent[e] ? 0 : epsilon * ALWAYS);
    fillGumbels(row, stream, e * across, across);
    // A manager whose errors persist lapses for the whole scenario, and then ranks by the noise alone.
    if (persistent[e] && draw(streamFor(PERSISTENT_LAPSES), e) < epsilon) continue;
    for (let j = 0, end = across; j < end; j += 4)
      v128.store(row.address(j), i32x4.add(v128.load(row.address(j)), v128.load(base.address(j))));
  }
}

/** Chooses among a gathered pool and those held. The rest take the applicants' places among the waiting. */
function settle(e: i32): void {
  const held = seatsOf(e);
  const openings = openingsOf(e);
  const first = e * across;
  let size = 0;
  for (; size < openings && held[size] !== vacancy; size++) pool[size] = held[size];
  // An application is made once, so it can name the draws of this choice.
  const stream = scramble(streamFor(POOLS), first + candidateOf(waiting[lastGathered[e]]));
  for (let k = 0; k < size; k++) {
    const pair = first + candidateOf(pool[k]);
    poolKeys[k] = persistent[e] ? keys[pair] : baseKeys[pair] + gumbelOf(scramble(stream, k));
  }
  for (let at = lastGathered[e]; at >= 0; at = link[at]) {
    pool[size] = waiting[at];
    poolKeys[size++] = keys[first + candidateOf(waiting[at])];
  }

  let kept = min(size, openings);
  // An employer with one opening gathers only in a round in which it has already lapsed.
  if (kept < size) chooseFromPool(size, kept, openings === 1 ? 1 : persistent[e] ? 0 : employerEpsilon[e], stream);
  for (let k = 0; k < kept; k++) held[k] = pool[k];
  deskOf(e).heldKey = baseKeys[first + candidateOf(pool[0])];
  for (let at = lastGathered[e]; at >= 0; at = link[at]) waiting[at] = kept < size ? pool[kept++] : vacancy;
  lastGathered[e] = NOT_GATHERING;
}

function lastEmployerOf(entry: u64): i32 {
  return load<u16>(<usize>entry - 2);
}

/** Gathers the pools of the first `count` employers in `gathering`, as linked lists through the waiting. */
function settleAll(count: i32, applying: i32): void {
  for (let k = 0; k < count; k++) lastGathered[gathering[k]] = -1;
  for (let at = 0; at < applying; at++) {
    const e = lastEmployerOf(waiting[at]);
    if (lastGathered[e] === NOT_GATHERING) continue;
    link[at] = lastGathered[e];
    lastGathered[e] = at;
  }
  for (let k = 0; k < count; k++) settle(gathering[k]);
}

// The steps of a round hardly branch, since who applies where and who wins cannot be predicted.

/** Takes each waiting candidate's next application. It only reads far memory, so the cache's misses overlap. */
function apply(applying: i32): void {
  const all = desks;
  let out = applications.address(0);
  for (let at = waiting.address(0), end = waiting.address(applying); at < end; at += 8, out += 8) {
    const entry = load<u64>(at);
    const desk = all.address(<i32>load<u16>(<usize>entry) * DESK_WORDS);
    store<usize>(out, desk);
    store<i32>(out, load<i32>(changetype<Desk>(desk).keys + <usize>(entry >> 32)), 4);
    store<u64>(at, entry + 2);
  }
}

/** Finds each employer's best applicant. */
function compare(applying: i32): void {
  let entry = <i64>waiting.address(0);
  for (let at = applications.address(0), end = applications.address(applying); at < end; at += 8, entry += 8) {
    const application = load<i64>(at);
    const desk = changetype<Desk>(<usize>application);
    desk.best = max(desk.best, (application & (-1 << 32)) | entry);
  }
}

/** Lists the desks that have applicants, by way of the desks or of the applicants, whichever are fewer. */
function listTouched(applying: i32): i32 {
  const list = touched;
  const last = changetype<usize>(deskOf(m));
  let count = 0;
  if (applying >= m) {
    for (let desk = desks.address(0); desk < last; desk += 8 * DESK_WORDS) {
      list[count] = desk;
      count += <i32>(changetype<Desk>(desk).best !== NO_APPLICANT);
    }
    return count;
  }
  for (let at = waiting.address(0), end = waiting.address(applying); at < end; at += 8) {
    const desk = deskOf(lastEmployerOf(load<u64>(at)));
    list[count] = changetype<usize>(desk);
    count += <i32>(<usize>desk.best === at) & <i32>(changetype<usize>(desk) !== last);
  }
  return count;
}

/** Each listed employer keeps its best applicant or the one it holds. Returns how many must gather their pools instead. */
function answer(count: i32, stream: i32): i32 {
  const firstKey = keys.address(0);
  let gatherers = 0;
  for (let at = touched.address(0), end = touched.address(count); at < end; at += 4) {
    const desk = load<Desk>(at);
    const best = desk.best;
    const entry = load<u64>(<usize>best);
    const place = <usize>(entry >> 32);
    const hash = scramble(stream, <i32>(desk.keys - firstKey + place));
    desk.best = NO_APPLICANT;
    // The golden ratio's multiples of the hash are spread evenly, whatever its top bits are.
    if (<u32>(hash * 0x9e3779b1) >> 1 < desk.gathersBelow) {
      gathering[gatherers++] = <i32>((changetype<usize>(desk) - desks.address(0)) / (8 * DESK_WORDS));
      continue;
    }
    const held = desk.held;
    const wins = <i32>(best >> 32) > desk.heldKey + select(0, gumbelOf(hash), desk.heldKeys === desk.keys);
    store<u64>(<usize>best, select(held, entry, wins));
    desk.held = select(entry, held, wins);
    desk.heldKey = select(load<i32>(desk.heldKeys + place), desk.heldKey, wins);
  }
  return gatherers;
}

/** Drops those who have nowhere left to apply. Returns how many still wait. */
function dropExhausted(applying: i32): i32 {
  const queue = waiting;
  const end = m;
  let kept = 0;
  for (let k = 0; k < applying; k++) {
    const entry = queue[k];
    queue[kept] = entry;
    kept += <i32>(lastEmployerOf(entry) !== end);
  }
  return kept;
}

/** Runs one scenario under the lists as they stand, and leaves the hires in the employers' seats. */
export function match(): void {
  for (let j = 0; j < n; j++) waiting[j] = ((<u64>j) << 34) | <u64>lists.address(j * along);
  for (let seat = 0; seat < firstSeat[m]; seat++) seats[seat] = vacancy;
  for (let e = 0; e < m; e++) {
    deskOf(e).held = vacancy;
    deskOf(e).heldKey = NOBODY;
  }

  const stream = streamFor(DEFENCES);
  const exit = deskOf(m);
  for (let applying = n; applying > 0; ) {
    apply(applying);
    compare(applying);
    const gatherers = answer(listTouched(applying), stream);
    if (gatherers > 0) settleAll(gatherers, applying);
    if (exit.best !== NO_APPLICANT) applying = dropExhausted(applying);
    exit.best = NO_APPLICANT;
  }
}
