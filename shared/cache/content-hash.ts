import { createHash } from 'node:crypto';

/** What an object holds, in order. Whatever could hide its contents is refused, since two values would then collide. */
function partsOf(value: object): [kind: string, parts: Iterable<unknown>] {
  if (Array.isArray(value)) return ['Array', value];
  if (value instanceof Map) return ['Map', [...value].flat()];
  if (value instanceof Set) return ['Set', value];
  if (value instanceof Date) return ['Date', [value.getTime()]];
  if ([Object.prototype, null].includes(Object.getPrototypeOf(value))) return ['Object', Object.entries(value).flat()];
  throw new TypeError(`A ${value.constructor.name} is not plain data, and cannot be hashed.`);
}

/**
 * The SHA-256 of plain data, as hex. It tells apart what JSON does not, such as NaN from null, and unlike V8's
 * serialization it does not depend on how a value happens to lie in memory.
 */
export function contentHash(root: unknown): string {
  // The variants of a market share their largest arrays.
  const known = new Map<object, string>();

  function token(value: unknown): string {
    if (typeof value === 'function' || typeof value === 'symbol')
      throw new TypeError(`A ${typeof value} is not plain data, and cannot be hashed.`);
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value !== 'object' || value === null) return `${typeof value}:${Object.is(value, -0) ? '-0' : value}`;
    const hash = known.get(value) ?? hashObject(value);
    known.set(value, hash);
    return hash;
  }

  function hashObject(value: object): string {
    const hash = createHash('sha256');
    if (ArrayBuffer.isView(value))
      hash
        .update(`${value.constructor.name},`)
        .update(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    else {
      const [kind, parts] = partsOf(value);
      hash.update(`${kind},${Array.from(parts, token).join()}`);
    }
    return hash.digest('hex');
  }

  return hashObject([root]);
}
