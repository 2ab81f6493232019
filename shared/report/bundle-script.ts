import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

/** A page's script, from its entry point. Only a page-script.ts may call it: the build replaces each with its value, so users need no bundler. */
export function bundleScript(entry: URL): string {
  return buildSync({
    entryPoints: [fileURLToPath(entry)],
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    write: false,
  }).outputFiles[0].text;
}
