import { createHash } from 'node:crypto';
import { globSync, readFileSync } from 'node:fs';

/** Whatever decides what the stages compute, store and pass to each other. */
const SOURCES = ['{data-schemas,shared,functions}/**/*.ts', 'infra/definition.ts', 'package.json', 'package-lock.json'];

/** The same for any build of the same sources. */
export function buildId(): string {
  const hash = createHash('sha256');
  for (const file of globSync(SOURCES).sort()) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest('hex').slice(0, 16);
}
