import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const built = (file) => fileURLToPath(new URL(`../dist/${file}`, import.meta.url));

/** The least time of several tries, in seconds, with the last result. */
export function fastest(tries, work) {
  const best = { seconds: Infinity };
  for (let k = 0; k < tries; k++) {
    const start = performance.now();
    best.result = work();
    best.seconds = Math.min(best.seconds, (performance.now() - start) / 1000);
  }
  return best;
}

const PEAK = `data:text/javascript,import{isMainThread}from'node:worker_threads';if(isMainThread)process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS,'cpu',process.cpuUsage().user+process.cpuUsage().system))`;

/** Runs node, and returns what it printed. */
export function node(args, env = {}) {
  const ran = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: { ...process.env, ...env },
  });
  if (ran.status !== 0) throw new Error(ran.stderr);
  return ran;
}

/** The least CPU time of several runs of node, in seconds. Other work on the machine moves it less than the clock's. */
export function leastCpu(tries, args) {
  const micros = () => Number(/cpu (\d+)/.exec(node(['--import', PEAK, ...args]).stderr)[1]);
  return Math.min(...Array.from({ length: tries }, micros)) / 1e6;
}

/** Runs the built command, start-up and all. */
export function qoffer(tries, ...args) {
  const { seconds, result } = fastest(tries, () =>
    node(['--import', PEAK, built('qoffer.js'), ...args.map(String), '--json']),
  );
  const [, kilobytes, micros] = /peak (\d+) cpu (\d+)/.exec(result.stderr);
  return { seconds, cpuSeconds: micros / 1e6, json: JSON.parse(result.stdout), gigabytes: (1024 * kilobytes) / 1e9 };
}

/** Prints a line of the table. */
export function report(work, measured, target, met) {
  console.log(`| ${work} | ${measured} | ${target} | ${met ? 'met' : 'MISSED'} |`);
}

/** A speed means nothing if the answers differ. */
export function agree(what, holds) {
  if (!holds) throw new Error(`The answers disagree: ${what}.`);
}
