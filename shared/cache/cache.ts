import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { CACHE } from '../store/layout.ts';
import type { Store } from '../store/store.ts';
import { BUILD_ID } from '../version.ts';
import { contentHash } from './content-hash.ts';

// The cache holds results that a later run may reuse. Each is keyed by the hash of its inputs, so none goes stale. Each
// is also encrypted with that hash, so nobody can read it without those inputs.

/** Long enough for a monthly schedule to find the last run's entries. */
export const CACHE_DAYS = 45;

/** A larger result is computed again each time. */
const MOST_ENTRY_BYTES = 64 * 1024 * 1024;

const CIPHER = 'aes-256-gcm';
const [NONCE_BYTES, TAG_BYTES] = [12, 16];

export type CacheKind =
  'fits' | 'bootstraps' | 'findings' | 'backtests' | 'acceptance' | 'outlooks' | 'requisitions' | 'markets';

/** The key that locates and decrypts an entry. It carries the type of the entry's value. */
export interface CacheKey<T> {
  kind: CacheKind;
  secret: string;
  readonly holds?: T;
}

/** The key includes the build, engine and processor, because each may change a result's last bits or its encoding. */
export function cacheKey<T>(kind: CacheKind, inputs: unknown): CacheKey<T> {
  return { kind, secret: contentHash([BUILD_ID, process.versions.v8, process.arch, kind, inputs]) };
}

const pathOf = ({ kind, secret }: CacheKey<unknown>): string => `${CACHE}${kind}/${contentHash(secret)}`;

/** The cache only saves time, so no run fails because it cannot be read or written. */
const ignoreError = (): undefined => undefined;

/** Undefined if there is no such entry, or it is damaged. */
export async function findCached<T>(store: Store, key: CacheKey<T>): Promise<T | undefined> {
  const { bytes } = (await store.read(pathOf(key)).catch(ignoreError)) ?? {};
  if (!bytes) return undefined;
  try {
    const nonce = bytes.subarray(0, NONCE_BYTES);
    const decipher = createDecipheriv(CIPHER, Buffer.from(key.secret, 'hex'), nonce, { authTagLength: TAG_BYTES });
    decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
    const packed = Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
    return deserialize(inflateRawSync(packed));
  } catch {
    return undefined;
  }
}

export async function putCached<T>(store: Store, key: CacheKey<T>, value: NoInfer<T>): Promise<void> {
  const plain = serialize(value);
  if (plain.length > MOST_ENTRY_BYTES) return;
  const packed = deflateRawSync(plain, { level: 1 });
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, Buffer.from(key.secret, 'hex'), nonce, { authTagLength: TAG_BYTES });
  await store
    .write(pathOf(key), Buffer.concat([nonce, cipher.update(packed), cipher.final(), cipher.getAuthTag()]))
    .catch(ignoreError);
}

/** The cached value, or else what `compute` gives, which must depend on nothing but the inputs of the key. */
export async function cached<T>(store: Store, key: CacheKey<T>, compute: () => T | Promise<T>): Promise<T> {
  const found = await findCached(store, key);
  if (found !== undefined) return found;
  const value = await compute();
  await putCached(store, key, value);
  return value;
}
