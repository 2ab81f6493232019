import { createHash } from 'node:crypto';

/** The SHA-256 hash of a value as JSON, in which a map counts as the list of its entries. */
export function digest(value: unknown): string {
  const text = JSON.stringify(value, (_, part) => (part instanceof Map ? [...part] : part));
  return createHash('sha256').update(text).digest('hex');
}
