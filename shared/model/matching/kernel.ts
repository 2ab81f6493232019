import { KERNEL_BASE64 } from './kernel-bytes.ts';

// The interface to the WebAssembly kernel, whose source is in kernel/. Each thread has one instance, which holds one
// market.

/** The part of the WebAssembly interface in use. Node's types leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

/** The columns of the kernel's memory that are written or read from here. kernel/memory.ts says what each holds. */
export interface Columns {
  /** The lengths of an employer's row of `baseKeys`, and of a candidate's row of `rivals` and `rivalAppeal`. */
  across: number;
  along: number;
  firstSeat: Int32Array;
  employerEpsilon: Float64Array;
  persistent: Uint8Array;
  rivalOffers: Float64Array;
  baseKeys: Int32Array;
  pairs: Int32Array;
  candidateBeta: Float64Array;
  candidateEpsilon: Float64Array;
  reservation: Float64Array;
  outside: Float64Array;
  flags: Uint8Array;
  weights: Float64Array;
  ourUtility: Float64Array;
  rivalCount: Int32Array;
  rivals: Uint16Array;
  rivalAppeal: Float64Array;
  offers: Float64Array;
  sums: Float64Array;
  hired: Int32Array;
  tied: Uint8Array;
}

interface Shape {
  candidates: number;
  employers: number;
  /** The numbers in an offer: each item, a constant that all candidates value alike, and padding to an even count. */
  width: number;
  target: number;
  allSeats: number;
  ourSeats: number;
  /** The most offers in one pass. */
  capacity: number;
}

export interface Kernel {
  /** Call once the market is written. An employer's keys have `keyUnit` to one unit of log odds. */
  prepare(keyUnit: number): void;
  /** Runs the scenario with this key for the first `count` offers, and adds to their sums. */
  run(keyLow: number, keyHigh: number, count: number, allPairs: number): void;
}

type Exports = Kernel &
  Record<keyof Columns, { value: number }> & { memory: { buffer: ArrayBuffer }; reserve(...shape: number[]): void };

/** The bits of a candidate's `flags`, and the length of an offer's `sums`, as in kernel/memory.ts. */
export const FLAGS = { considered: 1, wanted: 2, redrawn: 4, revalued: 8, declines: 16, includesRivals: 32 } as const;
export const SUMS = 8;

let instance: Exports | undefined;

/** Clears the kernel's memory for a market of this shape. Earlier columns are no longer valid. */
export function reserveKernel(shape: Shape): { kernel: Kernel; columns: Columns } {
  instance ??= new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(KERNEL_BASE64, 'base64'))).exports;
  const kernel = instance;
  const { candidates: n, employers: m, width, capacity } = shape;
  kernel.reserve(n, m, width, shape.target, shape.allSeats, shape.ourSeats, capacity);
  const { buffer } = kernel.memory;
  const [across, along] = [kernel.across.value, kernel.along.value];
  const view = <T>(
    Type: new (of: ArrayBuffer, at: number, length: number) => T,
    name: keyof Columns,
    length: number,
  ): T => new Type(buffer, kernel[name].value >>> 0, length);
  const columns: Columns = {
    across,
    along,
    firstSeat: view(Int32Array, 'firstSeat', m + 1),
    employerEpsilon: view(Float64Array, 'employerEpsilon', m),
    persistent: view(Uint8Array, 'persistent', m),
    rivalOffers: view(Float64Array, 'rivalOffers', m * width),
    baseKeys: view(Int32Array, 'baseKeys', m * across),
    pairs: view(Int32Array, 'pairs', m * n),
    candidateBeta: view(Float64Array, 'candidateBeta', n),
    candidateEpsilon: view(Float64Array, 'candidateEpsilon', n),
    reservation: view(Float64Array, 'reservation', n),
    outside: view(Float64Array, 'outside', n),
    flags: view(Uint8Array, 'flags', n),
    weights: view(Float64Array, 'weights', n * width),
    ourUtility: view(Float64Array, 'ourUtility', n),
    rivalCount: view(Int32Array, 'rivalCount', n),
    rivals: view(Uint16Array, 'rivals', n * along),
    rivalAppeal: view(Float64Array, 'rivalAppeal', n * along),
    offers: view(Float64Array, 'offers', capacity * width),
    sums: view(Float64Array, 'sums', capacity * SUMS),
    hired: view(Int32Array, 'hired', capacity * n),
    tied: view(Uint8Array, 'tied', capacity),
  };
  return { kernel, columns };
}
