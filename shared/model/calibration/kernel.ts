import type { Box, Derivatives, Optimum } from '../numerics/newton.ts';
import type { Arrangement } from './arrangement.ts';
import type { Decisions } from './decisions.ts';
import { KERNEL_BASE64 } from './kernel-bytes.ts';

// The interface to the WebAssembly kernel of the likelihood. Its source, kernel/likelihood/, describes the
// records that are written here.

/** The part of the WebAssembly interface in use. Node's types leave it out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Exports };
};

interface Exports {
  locate(rounds: number, subsets: number, runs: number, onlyCounts: boolean): void;
  evaluate(point: number, each: number): void;
  maximize(point: number, box: number, tolerance: number, enough: number): number;
}

/** An instance of the kernel, with two views of its memory. It holds one log at a time. */
interface Kernel extends Exports {
  doubles: Float64Array;
  integers: Int32Array;
  /** The layout of the log that it holds. */
  holds?: Layout;
}

/** A log whose utilities are gaps below each pool's best. */
type Log = Decisions & { arrangement: Arrangement };

// Places and sizes are counted in doubles.
const BYTES = Float64Array.BYTES_PER_ELEMENT;
const PAGE = 8192;
/** The first page holds the kernel's own tables. */
const BOX = PAGE;
/** A point is x, the gradient, the Hessian and the value. */
const POINT = BOX + 12;
const [GRADIENT, HESSIAN, VALUE] = [POINT + 4, POINT + 8, POINT + 24];
const ROUNDS = VALUE + 4;
/** The sizes of a round, of a jet, and of the heads of a run and of a pair. */
const [ROUND, JET, RUN, PAIR] = [6, 12, 2, 4];

interface Layout {
  subsets: number;
  runs: number;
  /** Where each decision's own log-probability goes. */
  each: number;
}

function layOut({ shapes, rounds }: Arrangement): Layout {
  const subsets = ROUNDS + ROUND * rounds.length;
  const runs = subsets + (JET << shapes.reduce((most, { hires }) => Math.max(most, hires), 0));
  const each = shapes.reduce(
    (at, { size, members }) => at + RUN + Math.ceil(members.length / 2) * (PAIR + 2 * size),
    runs + RUN,
  );
  return { subsets, runs, each };
}

let compiled: object | undefined;
/** It is held weakly, so that a large log's memory is given back once its fit is over. */
let latest: WeakRef<Kernel> | undefined;

/**
 * Finds a kernel with room for so many doubles. A memory that is too small is replaced, not grown: growing detaches its
 * buffer, after which V8 compiles slower code for every typed array of the thread.
 */
function kernelWithRoom(size: number): Kernel {
  const known = latest?.deref();
  if (known && known.doubles.length >= size) return known;
  compiled ??= new WebAssembly.Module(Buffer.from(KERNEL_BASE64, 'base64'));
  // Pages that are never written take no memory.
  const memory = new WebAssembly.Memory({ initial: Math.ceil((2 * size) / PAGE) });
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  const kernel = { ...exports, doubles: new Float64Array(memory.buffer), integers: new Int32Array(memory.buffer) };
  latest = new WeakRef(kernel);
  return kernel;
}

/** Writes a decision into one lane of the pair at `at`. */
function writeDecision(
  { doubles, integers }: Kernel,
  at: number,
  lane: number,
  log: Log,
  d: number,
  weight: number,
): void {
  const { start, utility, hires, arrangement } = log;
  integers[2 * at + lane] = BYTES * (ROUNDS + ROUND * arrangement.roundIndex[d]);
  integers[2 * at + 2 + lane] = d;
  doubles[at + 2 + lane] = weight;
  const first = at + PAIR + lane;
  let to = first;
  let best = first;
  for (let k = start[d], end = start[d + 1]; k < end; k++, to += 2) {
    doubles[to] = utility[k];
    if (utility[k] === 0) best = to;
  }
  // A single hire who is not the best takes the last place too, and the best is left out.
  if (hires[d] > 1 || doubles[first] === 0) return;
  doubles[best] = doubles[to - 2];
  doubles[to - 2] = doubles[first];
}

/** Writes the decisions that have any weight, as a run of pairs for each shape. */
function writeLog(kernel: Kernel, layout: Layout, log: Log, weights?: Float64Array): void {
  const { shapes, rounds } = log.arrangement;
  for (let r = 0; r < rounds.length; r++) kernel.doubles[ROUNDS + ROUND * (r + 1) - 1] = rounds[r];
  let run = layout.runs;
  let onlyCounts = true;
  for (const { size, hires, members } of shapes) {
    const stride = PAIR + 2 * size;
    let written = 0;
    for (let k = 0; k < members.length; k++) {
      const weight = weights ? weights[members[k]] : 1;
      if (weight === 0) continue;
      onlyCounts &&= weight === 1;
      writeDecision(kernel, run + RUN + stride * (written >> 1), written & 1, log, members[k], weight);
      written++;
    }
    if (written === 0) continue;
    if (written & 1) writeDecision(kernel, run + RUN + stride * (written >> 1), 1, log, members[0], 0);
    const pairs = Math.ceil(written / 2);
    kernel.integers.set([size, hires, pairs], 2 * run);
    run += RUN + stride * pairs;
  }
  kernel.integers.set([0, 0, 0], 2 * run);
  kernel.locate(BYTES * ROUNDS, BYTES * layout.subsets, BYTES * layout.runs, onlyCounts);
  kernel.holds = layout;
}

const fourAt = (doubles: Float64Array, at: number): number[] => [
  doubles[at],
  doubles[at + 1],
  doubles[at + 2],
  doubles[at + 3],
];

function writeFour(doubles: Float64Array, at: number, values: number[]): void {
  for (let i = 0; i < 4; i++) doubles[at + i] = values[i];
}

function readDerivatives(doubles: Float64Array): Derivatives {
  return {
    value: doubles[VALUE],
    gradient: fourAt(doubles, GRADIENT),
    hessian: [0, 4, 8, 12].map((row) => fourAt(doubles, HESSIAN + row)),
  };
}

/** The log-likelihood (16) as a function of x = (ln α, ln β∞, ln δ, ε). */
export interface Likelihood {
  /** Its value and exact derivatives. `each`, if given, receives the log-probability of each decision with any weight. */
  at(x: number[], each?: Float64Array): Derivatives;
  /** Does as `maximize` of numerics/newton.ts. It stops early, not converged, once the value is `enough`. */
  maximize(from: number[], box: Box, tolerance: number, enough?: number): Optimum;
}

/**
 * Prepares the likelihood of a log in which each decision counts `weights[d]` times. The first evaluation writes the log
 * into the kernel, and so does any that follows the use of another likelihood.
 */
export function likelihoodOf(log: Log, weights?: Float64Array): Likelihood {
  const layout = layOut(log.arrangement);
  const kernel = kernelWithRoom(layout.each + log.hires.length);
  const { doubles } = kernel;
  const moveTo = (x: number[]): void => {
    if (kernel.holds !== layout) writeLog(kernel, layout, log, weights);
    writeFour(doubles, POINT, x);
  };
  return {
    at(x, each) {
      moveTo(x);
      kernel.evaluate(BYTES * POINT, each ? BYTES * layout.each : 0);
      each?.set(doubles.subarray(layout.each, layout.each + each.length));
      return readDerivatives(doubles);
    },
    maximize(from, { lower, upper, stride }, tolerance, enough = Infinity) {
      moveTo(from);
      writeFour(doubles, BOX, lower);
      writeFour(doubles, BOX + 4, upper);
      writeFour(doubles, BOX + 8, stride);
      const converged = kernel.maximize(BYTES * POINT, BYTES * BOX, tolerance, enough) === 1;
      const { value, gradient, hessian } = readDerivatives(doubles);
      return { x: fourAt(doubles, POINT), value, gradient, hessian, converged };
    },
  };
}
