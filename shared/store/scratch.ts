import { RunError } from '../errors.ts';
import { type Packing, pack, unpack } from './packing.ts';
import type { Store } from './store.ts';

/** The key of a scratch value, which carries the value's type. */
export type Slot<T> = string & { readonly holds?: T };

const KEPT = 4;

/** A value up to this size is copied into one piece and written at once. A larger one is streamed. */
const JOINED_BYTES = 4 * 1024 * 1024;

/** Joins small pieces and splits large ones, so that each write has a useful size. */
async function* inChunks(pieces: Uint8Array[]): AsyncGenerator<Uint8Array> {
  let [waiting, size]: [Uint8Array[], number] = [[], 0];
  for (const piece of pieces) {
    for (let at = 0; at < piece.length; at += JOINED_BYTES) {
      size += waiting[waiting.push(piece.subarray(at, at + JOINED_BYTES)) - 1].length;
      if (size < JOINED_BYTES) continue;
      yield waiting.length === 1 ? waiting[0] : Buffer.concat(waiting);
      [waiting, size] = [[], 0];
    }
  }
  yield Buffer.concat(waiting);
}

/** What stages leave for each other. It lives for one attempt, so it needs no stable format. */
export class Scratch {
  private readonly store: Store;
  private readonly kept = new Map<string, unknown>();

  constructor(store: Store) {
    this.store = store;
  }

  put<T>(slot: Slot<T>, value: NoInfer<T>, packing?: Packing): Promise<void> {
    const pieces = pack(value, packing);
    const size = pieces.reduce((sum, { length }) => sum + length, 0);
    return this.store.write(slot, size <= JOINED_BYTES ? Buffer.concat(pieces) : inChunks(pieces));
  }

  async find<T>(slot: Slot<T>): Promise<T | undefined> {
    const found = await this.store.read(slot);
    return found && unpack<T>(found.bytes);
  }

  async get<T>(slot: Slot<T>): Promise<T> {
    const value = await this.find(slot);
    if (value === undefined) throw new RunError(`${slot} is missing from the scratch space. Start the run again.`);
    return value;
  }

  /** Reads a value that is used often and never changes, through a small least-recently-used cache. */
  async keep<T>(slot: Slot<T>): Promise<T> {
    const value = (this.kept.get(slot) as T | undefined) ?? (await this.get(slot));
    this.kept.delete(slot);
    this.kept.set(slot, value);
    for (const oldest of this.kept.keys()) if (this.kept.size > KEPT) this.kept.delete(oldest);
    return value;
  }
}
