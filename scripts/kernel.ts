// Compiles kernel/ to WebAssembly, and writes the bytes as a module, so that no user needs the compiler.
// Usage: npm run kernel
import { writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import { KERNEL_BYTES, kernelDigest } from './kernel-source.ts';

const OPTIONS = ['-O3', '--runtime', 'stub', '--enable', 'simd', '--noAssert', '--use', 'abort='];
const LINE = 112;

let bytes: Uint8Array = new Uint8Array();
const { error } = await asc.main(['kernel/index.ts', '--outFile', 'kernel.wasm', ...OPTIONS], {
  stderr: process.stderr,
  writeFile(_, contents) {
    if (typeof contents !== 'string') bytes = contents;
  },
});
if (error) throw error;

const lines =
  Buffer.from(bytes)
    .toString('base64')
    .match(new RegExp(`.{1,${LINE}}`, 'g')) ?? [];
writeFileSync(
  KERNEL_BYTES,
  `// Generated from kernel/ by \`npm run kernel\`. Do not edit.
// The digest of that source is ${kernelDigest()}.

export const KERNEL_BASE64: string = \`
${lines.join('\n')}
\`;
`,
);
