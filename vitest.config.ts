import { defineConfig } from 'vitest/config';

/** The unit tests need no build. The tests of installing need the package registry, so they run apart. */
const SUITES: Record<string, string> = { unit: 'unit', install: 'install' };

export default defineConfig(({ mode }) => ({
  test: {
    include: [`test/${SUITES[mode] ?? '!(install)'}/**/*.test.ts`],
    globalSetup: 'test/support/shared-folder.ts',
    maxWorkers: '100%',
    // The unit tests share their imports, which would otherwise take nearly half of their time.
    isolate: mode !== 'unit',
    testTimeout: mode === 'install' ? 600_000 : 240_000,
    hookTimeout: 240_000,
    // Node runs the sources itself. Vite's rewritten imports would slow the numeric loops several times over.
    experimental: { viteModuleRunner: false },
  },
}));
