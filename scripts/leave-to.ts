import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';

/** Leaves a source file out of a bundle, which imports it from another built file instead. */
export function leaveTo(source: string, built: string): Plugin {
  return {
    name: `leave-to-${built}`,
    setup: ({ onResolve }) =>
      onResolve({ filter: /^\..*\.ts$/ }, ({ path, resolveDir }) =>
        resolve(resolveDir, path) === resolve(source) ? { path: built, external: true } : undefined,
      ),
  };
}
