import { chmod, mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type BuildOptions, build, type Plugin, type TransformOptions, transform } from 'esbuild';
import { BUILD_ID_FILE } from '../data-schemas/deployment.ts';
import manifest from '../package.json' with { type: 'json' };
import { buildId } from './build-id.ts';
import { keepConstants } from './keep-constants.ts';
import { leaveTo } from './leave-to.ts';

const id = buildId();

await rm('dist', { recursive: true, force: true });

const pageScript: Plugin = {
  name: 'page-script',
  setup: ({ onLoad }) =>
    onLoad({ filter: /(report|sheets)[\\/]page-script\.ts$/ }, async ({ path }) => ({
      contents: Object.entries(await import(pathToFileURL(path).href))
        .map(([name, script]) => `export const ${name} = ${JSON.stringify(script)};`)
        .join('\n'),
    })),
};

// Code splitting keeps each lazy import in its own chunk, so `qoffer --help` loads almost nothing.
const common: BuildOptions = {
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  plugins: [pageScript],
  define: { 'process.env.NODE_ENV': '"production"', 'process.env.QOFFER_BUILD_ID': JSON.stringify(id) },
  // Bundled CommonJS libraries call require for Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
};

/** Builds and writes. Minifying comes last, since it removes the comments that `keepConstants` goes by. */
async function bundle(options: BuildOptions, minify?: TransformOptions): Promise<void> {
  const { outputFiles } = await build({ ...options, write: false });
  await Promise.all(
    outputFiles.map(async ({ path, text }) => {
      const code = keepConstants(text);
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, minify ? (await transform(code, minify)).code : code);
    }),
  );
}

/** Every run loads these, on each thread. Node takes longer to find their hundreds of files than to run them. */
const LOADED_AT_START = [
  'apache-arrow',
  'commander',
  'fastest-levenshtein',
  'hyparquet',
  'hyparquet-writer',
  'ml-matrix',
  'papaparse',
  'seedrandom',
  'yaml',
  'zod',
];

const local: BuildOptions = {
  ...common,
  outdir: 'dist',
  // The rest, which is the few parts of @stdlib in use, is bundled. That spares each install 85 MB.
  external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).filter(
    (name) => !LOADED_AT_START.includes(name),
  ),
  target: 'node20',
};

// Node takes longer to load the eighty chunks that `check` would share with other commands than to check a draft, so
// it has a bundle of its own. Both bundles must throw the same InputError.
const [CHECK, ERRORS] = ['cli/commands/check.ts', 'shared/errors.ts'];
const leaving = (source: string, built: string): Plugin[] => [...(common.plugins ?? []), leaveTo(source, built)];
await bundle(
  { ...local, entryPoints: { check: CHECK }, plugins: leaving(ERRORS, './errors.js') },
  { minifyWhitespace: true },
);
await bundle({
  ...local,
  plugins: leaving(CHECK, './check.js'),
  entryPoints: {
    qoffer: 'cli/qoffer.ts',
    worker: 'cli/driver/worker.ts',
    library: 'cli/library.ts',
    cdk: 'infra/pipeline.ts',
    errors: ERRORS,
  },
});
await chmod('dist/qoffer.js', 0o755);
await writeFile(BUILD_ID_FILE, id);

const handlers: string[] = [];
for (const file of await readdir('functions')) {
  if ((await readFile(`functions/${file}`, 'utf8')).includes('export const handler'))
    handlers.push(`functions/${file}`);
}

// One asset holds every handler with its libraries, and each function loads its own part.
await bundle(
  {
    ...common,
    entryPoints: handlers,
    outdir: 'dist/lambda',
    outExtension: { '.js': '.mjs' },
    target: 'node24',
    mainFields: ['module', 'main'],
  },
  { target: 'node24', minifyWhitespace: true, minifySyntax: true },
);
