import { createHash } from 'node:crypto';
import type { Source } from '../formats/source.ts';

/** The SHA-256 hash of a value as JSON, in which a map counts as the list of its entries. */
export function digest(value: unknown): string {
  const text = JSON.stringify(value, (_, part) => (part instanceof Map ? [...part] : part));
  return createHash('sha256').update(text).digest('hex');
}

export async function sha256Of(source: Source): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of source.chunks()) hash.update(chunk);
  return hash.digest('hex');
}
