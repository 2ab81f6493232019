import { type SpawnSyncReturns, spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { RunResult } from '../data-schemas/run-result.ts';

export const built = (file: string): string => fileURLToPath(new URL(`../dist/${file}`, import.meta.url));

const against = process.argv.indexOf('--against');

/** The command of the built checkout that `--against CHECKOUT` names, which is measured beside this one. */
export const earlier: string | undefined =
  against < 0 ? undefined : resolve(process.argv[against + 1], 'dist/qoffer.js');

export interface Timed<T> {
  seconds: number;
  result: T;
}

/** The quickest of several tries. */
export function fastest<T>(tries: number, work: () => T): Timed<T> {
  const timed = Array.from({ length: tries }, () => {
    const start = performance.now();
    const result = work();
    return { result, seconds: (performance.now() - start) / 1000 };
  });
  return timed.reduce((best, one) => (one.seconds < best.seconds ? one : best));
}

const PEAK = `data:text/javascript,import{isMainThread}from'node:worker_threads';if(isMainThread)process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS,'cpu',process.cpuUsage().user+process.cpuUsage().system))`;

function usageOf({ stderr }: SpawnSyncReturns<string>): { cpuSeconds: number; gigabytes: number } {
  const [kilobytes, micros] = /peak (\d+) cpu (\d+)/.exec(stderr)?.slice(1).map(Number) ?? [];
  return { cpuSeconds: micros / 1e6, gigabytes: (1024 * kilobytes) / 1e9 };
}

/** Runs node, and returns what it printed. */
export function node(args: string[], env: NodeJS.ProcessEnv = {}): SpawnSyncReturns<string> {
  const ran = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: { ...process.env, ...env },
  });
  if (ran.status !== 0) throw new Error(ran.stderr);
  return ran;
}

/** The seconds that node takes to start and do nothing. */
export const bareNode = (): number => fastest(15, () => node(['-e', ''])).seconds;

/** The least CPU time of several runs of node, in seconds. Other work on the machine moves it less than the clock's. */
export function leastCpu(tries: number, args: string[]): number {
  return Math.min(...Array.from({ length: tries }, () => usageOf(node(['--import', PEAK, ...args])).cpuSeconds));
}

export interface Measured<T = RunResult> extends ReturnType<typeof usageOf> {
  seconds: number;
  json: T;
}

/** Runs a built command, start-up and all. */
export function measure<T = RunResult>(command: string, tries: number, ...args: (string | number)[]): Measured<T> {
  const { seconds, result } = fastest(tries, () => node(['--import', PEAK, command, ...args.map(String), '--json']));
  return { seconds, ...usageOf(result), json: JSON.parse(result.stdout) };
}

/** Runs this checkout's command. */
export const qoffer = <T = RunResult>(tries: number, ...args: (string | number)[]): Measured<T> =>
  measure(built('qoffer.js'), tries, ...args);

/** Prints a line of the table. */
export function report(work: string, measured: string, target: string, met: boolean): void {
  console.log(`| ${work} | ${measured} | ${target} | ${met ? 'met' : 'MISSED'} |`);
}

/** A speed means nothing if the answers differ. */
export function agree(what: string, holds: boolean): void {
  if (!holds) throw new Error(`The answers disagree: ${what}.`);
}
