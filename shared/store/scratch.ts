import { deserialize, serialize } from 'node:v8';
import { RunError } from '../errors.ts';
import type { Store } from './store.ts';

/** The key of a scratch value, which carries the value's type. */
export type Slot<T> = string & { readonly holds?: T };

const KEPT = 4;

/** What stages leave for each other. It lives for one attempt, so it needs no stable format. */
export class Scratch {
  private readonly store: Store;
  private readonly kept = new Map<string, unknown>();

  constructor(store: Store) {
    this.store = store;
  }

  put<T>(slot: Slot<T>, value: NoInfer<T>): Promise<void> {
    return this.store.write(slot, serialize(value));
  }

  async find<T>(slot: Slot<T>): Promise<T | undefined> {
    const found = await this.store.read(slot);
    return found && deserialize(found.bytes);
  }

  async get<T>(slot: Slot<T>): Promise<T> {
    const value = await this.find(slot);
    if (value === undefined) throw new RunError(`${slot} is missing from the scratch space. Start the run again.`);
    return value;
  }

  /** For a value that is read often and never changed: the last few stay in memory. */
  async keep<T>(slot: Slot<T>): Promise<T> {
    const value = (this.kept.get(slot) as T | undefined) ?? (await this.get(slot));
    this.kept.delete(slot);
    this.kept.set(slot, value);
    for (const oldest of this.kept.keys()) if (this.kept.size > KEPT) this.kept.delete(oldest);
    return value;
  }
}
