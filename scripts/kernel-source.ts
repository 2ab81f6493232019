import { createHash } from 'node:crypto';
import { globSync, readFileSync } from 'node:fs';

export interface KernelSource {
  /** The folder of its AssemblyScript, which starts at index.ts. */
  folder: string;
  /** The module that holds its compiled bytes. */
  bytes: string;
  /** The compiler's options, beyond those of every kernel. */
  options: string[];
}

export const KERNELS: KernelSource[] = [
  { folder: 'kernel', bytes: 'shared/model/matching/kernel-bytes.ts', options: [] },
  { folder: 'kernel/likelihood', bytes: 'shared/model/calibration/kernel-bytes.ts', options: ['--importMemory'] },
];

/** Names a kernel's source, so that a test can tell whether the compiled bytes are out of date. */
export function kernelDigest({ folder }: KernelSource): string {
  const hash = createHash('sha256');
  for (const file of globSync(`${folder}/*.ts`).sort()) hash.update(readFileSync(file, 'utf8').replaceAll('\r', ''));
  return hash.digest('hex').slice(0, 16);
}
