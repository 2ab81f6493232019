// Compiles each kernel to WebAssembly, and writes the bytes as a module, so that no user needs the compiler.
// Usage: npm run kernel
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import { KERNELS, type KernelSource, kernelDigest } from './kernel-source.ts';

const OPTIONS = ['-O3', '--runtime', 'stub', '--enable', 'simd', '--noAssert', '--use', 'abort='];
const LINE = 112;

async function compile({ folder, options }: KernelSource): Promise<Uint8Array> {
  let bytes: Uint8Array = new Uint8Array();
  const { error } = await asc.main([`${folder}/index.ts`, '--outFile', 'kernel.wasm', ...OPTIONS, ...options], {
    stderr: process.stderr,
    // A function's `@inline` is written as a comment, since TypeScript's tools allow decorators only in classes.
    readFile: (path) => (existsSync(path) ? readFileSync(path, 'utf8').replace(/^\/\/ @inline/gm, '@inline') : null),
    writeFile(_, contents) {
      if (typeof contents !== 'string') bytes = contents;
    },
  });
  if (error) throw error;
  return bytes;
}

for (const kernel of KERNELS) {
  const lines =
    Buffer.from(await compile(kernel))
      .toString('base64')
      .match(new RegExp(`.{1,${LINE}}`, 'g')) ?? [];
  writeFileSync(
    kernel.bytes,
    `// Generated from ${kernel.folder}/ by \`npm run kernel\`. Do not edit.
// The digest of that source is ${kernelDigest(kernel)}.

export const KERNEL_BASE64: string = \`
${lines.join('\n')}
\`;
`,
  );
}
