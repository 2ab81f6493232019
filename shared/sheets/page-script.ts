import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

/** A sheet's script, bundled from page/. The build replaces this module with its value, as it does the report's. */
export const SHEET_SCRIPT: string = buildSync({
  entryPoints: [fileURLToPath(new URL('page/main.ts', import.meta.url))],
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2022',
  write: false,
}).outputFiles[0].text;
