import { createHash } from 'node:crypto';
import { flatten } from '../formats/flat-tree.ts';

/** Text up to this length is used unhashed, because starting a hash costs more than passing the text on. */
const LONGEST_UNHASHED = 1000;

/** From this length on, a list is flattened, and so hashed as bytes rather than as text. */
const LEAST_FLATTENED = 200;

const sha256 = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex');

/**
 * The SHA-256 of plain data, as hex. It tells apart what JSON does not, such as NaN from null, and unlike V8's
 * serialization it does not depend on how a value happens to lie in memory.
 */
export function contentHash(root: unknown): string {
  // The variants of a market share their largest arrays.
  const known = new Map<object, string>();

  function token(value: unknown): string {
    if (typeof value === 'number') return Object.is(value, -0) ? '-0' : `${value}`;
    if (typeof value === 'string') return JSON.stringify(value);
    if (typeof value === 'function' || typeof value === 'symbol')
      throw new TypeError(`A ${typeof value} is not plain data, and cannot be hashed.`);
    if (typeof value !== 'object' || value === null) return `${typeof value}:${value}`;
    const found = known.get(value);
    if (found) return found;
    const text = describe(value);
    if (text.length <= LONGEST_UNHASHED && !ArrayBuffer.isView(value)) return `(${text})`;
    const hash = `#${sha256(text)}`;
    known.set(value, hash);
    return hash;
  }

  function listed(kind: string, parts: Iterable<unknown>): string {
    let text = kind;
    for (const part of parts) text += `,${token(part)}`;
    return text;
  }

  /**
   * Serializes an object's contents in order. Class instances are refused, because hidden state could make two values
   * collide.
   */
  function describe(value: object): string {
    if (Array.isArray(value) && value.length >= LEAST_FLATTENED) {
      const { codes, numbers, shapes, leaves } = flatten(value);
      return listed(listed('Flat', [codes, numbers, JSON.stringify(shapes)]), leaves);
    }
    if (Array.isArray(value)) return listed('Array', value);
    if (ArrayBuffer.isView(value))
      return `${value.constructor.name},${sha256(new Uint8Array(value.buffer, value.byteOffset, value.byteLength))}`;
    if (value instanceof Map) return listed('Map', value);
    if (value instanceof Set) return listed('Set', value);
    if (value instanceof Date) return `Date,${value.getTime()}`;
    const prototype = Object.getPrototypeOf(value);
    if (prototype !== Object.prototype && prototype !== null)
      throw new TypeError(`A ${value.constructor.name} is not plain data, and cannot be hashed.`);
    return listed(listed('Object', Object.keys(value)), Object.values(value));
  }

  return sha256(token(root));
}
