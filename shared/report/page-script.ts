import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

/** The report's script, bundled from page/. The build replaces this module with its value, so users need no bundler. */
export const PAGE_SCRIPT: string = buildSync({
  entryPoints: [fileURLToPath(new URL('page/main.ts', import.meta.url))],
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2022',
  write: false,
}).outputFiles[0].text;
