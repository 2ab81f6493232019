// Writes one case's inputs: node write-case.ts NAME SHARE WORKSPACE. It is a process of its own because Linux counts a
// parent's memory in the peak of each child that it starts.
import { execFileSync } from 'node:child_process';
import type { LimitCase } from './case.ts';
import { CASES } from './cases.ts';

const [name, share, workspace] = process.argv.slice(2);
const { write } = (CASES as Record<string, LimitCase>)[name];
execFileSync('mv', [await write(name, Number(share)), workspace]);
