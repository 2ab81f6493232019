// Times a process's first fit of one log, and its later ones. bench/fit.ts bundles this and runs it.
import { readFileSync } from 'node:fs';
import { deserialize } from 'node:v8';
import type { Decisions } from '../shared/model/calibration/decisions.ts';
import { fitCurve } from '../shared/model/calibration/fit.ts';
import { toGaps } from '../shared/model/calibration/likelihood.ts';

export interface TimedFit {
  seconds: number;
  logLikelihood: number;
}

const FITS = 6;

const decisions: Decisions = deserialize(readFileSync(process.argv[2]));
const fits = Array.from({ length: FITS }, (): TimedFit => {
  const start = performance.now();
  const { value } = fitCurve(toGaps(decisions));
  return { seconds: (performance.now() - start) / 1000, logLikelihood: value };
});
console.log(JSON.stringify(fits));
