import { readFileSync } from 'node:fs';

/** The comment with which esbuild opens each module in a bundle. */
const MODULE_COMMENT = /^\/\/ (\S+\.(?:[cm]?js|ts|json))$/;

/** Whether a top-level declaration of this source is a `const`. The bundle may have numbered its name. */
function wasConstant(declared: string, source: string): boolean {
  const stem = declared.replace(/\d+$/, '').replaceAll('$', '\\$');
  const declares = (keyword: string): boolean =>
    new RegExp(`^(?:export )?${keyword} [[{]? ?${stem}\\d*\\b`, 'm').test(source);
  return declares('const') && !declares('let');
}

/**
 * esbuild turns every top-level `const` into a `var`, which V8 must load and check at each use. That makes a numerical
 * loop up to twice as slow as in the sources, so the constants under shared/ are turned back.
 */
export function keepConstants(bundle: string): string {
  let source = '';
  const lines = bundle.split('\n').map((line) => {
    const [, file] = MODULE_COMMENT.exec(line) ?? [];
    if (file) source = file.startsWith('shared/') && file.endsWith('.ts') ? readFileSync(file, 'utf8') : '';
    const [, declared] = (source && /^var [[{]? ?([\w$]+).* = /.exec(line)) || [];
    return declared && wasConstant(declared, source) ? `const${line.slice('var'.length)}` : line;
  });
  return lines.join('\n');
}
