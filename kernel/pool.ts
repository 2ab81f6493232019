// An employer's choice among a gathered pool: one draw without replacement after another. Each takes the best key that
// is left or, with chance ε, anyone who is left.

import { n, pool, poolKeys } from './memory';
import { draw } from './noise';

/** An employer with up to this many seats picks them one by one. */
const FEW_SEATS = 8;
/** Up to this many of the worst are found by a scan for each, and more by a heap. */
const FEW_WORST = 4;

function swap(one: i32, other: i32): void {
  const entry = pool[one];
  const key = poolKeys[one];
  pool[one] = pool[other];
  poolKeys[one] = poolKeys[other];
  pool[other] = entry;
  poolKeys[other] = key;
}

function pickBest(size: i32, kept: i32, epsilon: f64, stream: i32): void {
  for (let start = 0; start < kept; start++) {
    const uniform = draw(stream, n + start);
    let pick = start;
    if (uniform < epsilon) pick += <i32>((uniform / epsilon) * (size - start));
    else for (let k = start + 1; k < size; k++) if (poolKeys[k] > poolKeys[pick]) pick = k;
    swap(pick, start);
  }
}

/** Restores a heap of `size` entries, with the worst on top, after the one at `from` has changed. */
function siftDown(from: i32, size: i32): void {
  for (let at = from, child = 2 * at + 1; child < size; at = child, child = 2 * at + 1) {
    child += <i32>(child + 1 < size) & <i32>(poolKeys[child + 1] < poolKeys[child]);
    if (poolKeys[child] >= poolKeys[at]) return;
    swap(at, child);
  }
}

/** Sorts the `count` worst to the end of the pool, with the very worst last. */
function sortWorstToEnd(size: i32, count: i32): void {
  const byHeap = count > FEW_WORST;
  if (byHeap) for (let at = size / 2 - 1; at >= 0; at--) siftDown(at, size);
  for (let end = size - 1; end >= size - count; end--) {
    let worst = byHeap ? 0 : end;
    if (!byHeap) for (let k = 0; k < end; k++) if (poolKeys[k] < poolKeys[worst]) worst = k;
    swap(worst, end);
    if (byHeap) siftDown(0, end);
  }
}

/**
 * Picking the best leaves the others' ranks from the bottom as they were. So only the lapses can change who is dropped,
 * and each of them saves at most one of the worst.
 */
function dropWorst(size: i32, kept: i32, epsilon: f64, stream: i32): void {
  let lapses = 0;
  if (epsilon > 0) for (let pick = 0; pick < kept; pick++) lapses += <i32>(draw(stream, n + pick) < epsilon);
  let atRisk = size - kept + lapses;
  sortWorstToEnd(size, atRisk);
  for (let pick = 0; lapses > 0; pick++) {
    const uniform = draw(stream, n + pick);
    if (uniform >= epsilon) continue;
    lapses--;
    const fromBottom = <i32>((uniform / epsilon) * (size - pick));
    if (fromBottom >= atRisk) continue;
    for (let at = size - 1 - fromBottom; at > size - atRisk; at--) swap(at, at - 1);
    atRisk--;
  }
}

/** Moves the `kept` that an employer chooses to the front of the pool. */
export function chooseFromPool(size: i32, kept: i32, epsilon: f64, stream: i32): void {
  if (kept > FEW_SEATS || (epsilon === 0 && size - kept < kept)) dropWorst(size, kept, epsilon, stream);
  else pickBest(size, kept, epsilon, stream);
}
