import { createHash } from 'node:crypto';
import { globSync, readFileSync } from 'node:fs';

export const KERNEL_BYTES = 'shared/model/matching/kernel-bytes.ts';

/** Names the kernel's source, so that a test can tell whether the compiled bytes are out of date. */
export function kernelDigest(): string {
  const hash = createHash('sha256');
  for (const file of globSync('kernel/*.ts').sort()) hash.update(readFileSync(file, 'utf8').replaceAll('\r', ''));
  return hash.digest('hex').slice(0, 16);
}
