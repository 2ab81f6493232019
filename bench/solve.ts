import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { optimize } from '../cli/api/optimize.ts';

export const folder: string = mkdtempSync(join(tmpdir(), 'qoffer-bench-'));
process.once('exit', () => rmSync(folder, { recursive: true }));

/** Writes a file, an object as JSON, and returns its path. */
export function written(name: string, content: string | object): string {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

/** The path of a market in a workspace with these search settings. */
export function roleIn(market: object, search: object = {}): string {
  written('inputs/settings.json', { search });
  return written('inputs/markets/role.json', market);
}

export const optimized = (
  market: object,
  search?: object,
  options?: Parameters<typeof optimize>[1],
): ReturnType<typeof optimize> => optimize(roleIn(market, search), { workers: 1, ...options });
