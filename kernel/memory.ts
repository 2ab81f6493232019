// The kernel is AssemblyScript, which scripts/kernel.ts compiles to WebAssembly. This file lays out its memory.
// The exported columns are those that shared/model/matching/kernel.ts writes or reads.

/** A typed view of the memory at an address, with no length and no bounds check. */
@unmanaged
export class Column<T> {
  @inline
  @operator('[]')
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()));
  }

  @inline
  @operator('[]=')
  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()), value);
  }

  @inline
  address(index: i32): usize {
    return changetype<usize>(this) + ((<usize>index) << alignof<T>());
  }

  @inline
  from(index: i32): Column<T> {
    return changetype<Column<T>>(this.address(index));
  }
}

/** Utilities this close are equal, as in shared/model/choice.ts. */
export const TIE: f64 = 1e-9;
/** The sums that are kept for each offer: one of each field of `Sums` that the kernel counts, and one spare. */
export const SUMS: i32 = 8;
/** The 64-bit words of an employer's `Desk`. */
export const DESK_WORDS: i32 = 4;
/** The bits of one digit in a radix sort. */
export const DIGIT_BITS: i32 = 7;

/** The candidates, the employers and the numbers in an offer. The number of employers also marks the end of a list. */
export let n: i32 = 0;
export let m: i32 = 0;
export let width: i32 = 0;
/** The lengths of an employer's row and of a candidate's, which are padded to whole vectors. */
export let across: i32 = 0;
export let along: i32 = 0;
/** Our employer, or -1. */
export let target: i32 = -1;

function unset<T>(): Column<T> {
  return changetype<Column<T>>(0);
}

// By employer.
export let firstSeat = unset<i32>();
export let employerEpsilon = unset<f64>();
export let persistent = unset<u8>();
export let rivalOffers = unset<f64>();
export let seats = unset<u64>();
export let desks = unset<u64>();
export let touched = unset<usize>();
export let gathering = unset<i32>();
export let lastGathered = unset<i32>();
export let rivalUtility = unset<f64>();
export let candidateNoise = unset<i32>();
export let untried = unset<u16>();
export let unsortedValues = unset<f64>();
export let roughKeys = unset<i32>();
export let roughPlaces = unset<i32>();
// By the value of a digit, in a radix sort.
export let digitCounts = unset<i32>();
// By employer and candidate.
export let baseKeys = unset<i32>();
export let keys = unset<i32>();
export let pairs = unset<i32>();
// By candidate.
export let candidateBeta = unset<f64>();
export let candidateEpsilon = unset<f64>();
export let reservation = unset<f64>();
export let outside = unset<f64>();
export let flags = unset<u8>();
export let weights = unset<f64>();
export let ourUtility = unset<f64>();
export let rivalCount = unset<i32>();
export let rankedCount = unset<i32>();
export let lastPlace = unset<i32>();
export let ourNoise = unset<f64>();
export let outsideNoise = unset<f64>();
export let insideShare = unset<f64>();
export let lastRival = unset<i32>();
export let lapses = unset<u8>();
export let places = unset<i32>();
export let listedPlaces = unset<i32>();
export let waiting = unset<u64>();
export let applications = unset<i64>();
export let link = unset<i32>();
export let pool = unset<u64>();
export let poolKeys = unset<i32>();
// By candidate and place in their list.
export let rivals = unset<u16>();
export let rivalAppeal = unset<f64>();
export let ranked = unset<u16>();
export let rankedValues = unset<f64>();
export let lists = unset<u16>();
// By offer.
export let offers = unset<f64>();
export let sums = unset<f64>();
export let hired = unset<i32>();
export let tied = unset<u8>();
export let outcomeSums = unset<f64>();
export let outcomeHires = unset<i32>();
// The table of the outcomes in the present scenario, by a hash of our places.
export let memoMask: i32 = 0;
export let memoHashes = unset<u64>();
export let memoOffers = unset<i32>();

/** The bits of `flags`. Whether we would consider the candidate, and whether the goal wants them. */
export const CONSIDERED: u8 = 1;
export const WANTED: u8 = 2;
/** Whether each scenario draws their order, whether it also values the rivals afresh, and whether they may decline. */
export const REDRAWN: u8 = 4;
export const REVALUED: u8 = 8;
export const DECLINES: u8 = 16;
export const INCLUDES_RIVALS: u8 = 32;

const PAGE_BITS = 16;
const CACHE_LINE: usize = 64;
let end: usize = 0;

/** A column of zeros. It has a vector's room to spare on either side. */
function column<T>(length: i32): Column<T> {
  const from = end;
  const start = (from + 16 + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
  end = start + ((<usize>length) << alignof<T>()) + 16;
  const missing = <i32>(end >> PAGE_BITS) + 1 - memory.size();
  if (missing > 0 && memory.grow(missing) < 0) unreachable();
  memory.fill(from, 0, end - from);
  return changetype<Column<T>>(start);
}

/** Makes room for a market, and for `capacity` offers at a time. It forgets the last market. */
export function reserve(
  candidates: i32,
  employers: i32,
  offerWidth: i32,
  ours: i32,
  allSeats: i32,
  ourSeats: i32,
  capacity: i32,
): void {
  n = candidates;
  m = employers;
  width = offerWidth;
  target = ours;
  across = (n + 3) & ~3;
  // A list holds each employer, the outside option and its end.
  along = (m + 2 + 7) & ~7;
  memoMask = (4 << (31 - clz(capacity))) - 1;
  end = __heap_base;

  firstSeat = column<i32>(m + 1);
  employerEpsilon = column<f64>(m);
  persistent = column<u8>(m);
  rivalOffers = column<f64>(m * width);
  seats = column<u64>(allSeats);
  desks = column<u64>(DESK_WORDS * (m + 1));
  touched = column<usize>(m + 1);
  gathering = column<i32>(m);
  lastGathered = column<i32>(m + 1);
  rivalUtility = column<f64>(m);
  candidateNoise = column<i32>(along);
  untried = column<u16>(along);
  unsortedValues = column<f64>(along);
  roughKeys = column<i32>(along);
  roughPlaces = column<i32>(along);
  digitCounts = column<i32>(1 << DIGIT_BITS);

  baseKeys = column<i32>(m * across);
  keys = column<i32>((m + 1) * across);
  pairs = column<i32>(m * n);

  candidateBeta = column<f64>(n);
  candidateEpsilon = column<f64>(n);
  reservation = column<f64>(n);
  outside = column<f64>(n);
  flags = column<u8>(n);
  weights = column<f64>(n * width);
  ourUtility = column<f64>(n);
  rivalCount = column<i32>(n);
  rankedCount = column<i32>(n);
  lastPlace = column<i32>(n);
  ourNoise = column<f64>(n);
  outsideNoise = column<f64>(n);
  insideShare = column<f64>(n);
  lastRival = column<i32>(n);
  lapses = column<u8>(n);
  places = column<i32>(n);
  listedPlaces = column<i32>(n);
  waiting = column<u64>(n + 1);
  applications = column<i64>(n);
  link = column<i32>(n);
  pool = column<u64>(n);
  poolKeys = column<i32>(across);

  rivals = column<u16>(n * along);
  rivalAppeal = column<f64>(n * along);
  ranked = column<u16>(n * along);
  rankedValues = column<f64>(n * along);
  lists = column<u16>((n + 1) * along);

  offers = column<f64>(capacity * width);
  sums = column<f64>(capacity * SUMS);
  hired = column<i32>(capacity * n);
  tied = column<u8>(capacity);
  outcomeSums = column<f64>(capacity * SUMS);
  outcomeHires = column<i32>(capacity * ourSeats);
  memoHashes = column<u64>(memoMask + 1);
  memoOffers = column<i32>(memoMask + 1);
}
