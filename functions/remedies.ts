import type { Caught } from '../data-schemas/deployment.ts';
import type { Failure } from '../data-schemas/problem.ts';
import { InputChangedError, RunError, toFailure } from '../shared/errors.ts';
import { INPUTS } from '../shared/store/layout.ts';
import { DEPLOYED_ERROR, SUPERSEDED_ERROR } from './errors.ts';

/**
 * Linux kills a function at its memory limit, and V8 aborts at its heap limit. Older runtimes report only the signal.
 */
const OUT_OF_MEMORY = /Runtime\.OutOfMemory|signal: (killed|aborted)|exit status 13[47]/;
const TIMED_OUT = /Sandbox\.Timedout|States\.Timeout|Task timed out/;

function remedyFor({ Error: name, Cause }: Caught, ofMarket: boolean): string {
  if (name === DEPLOYED_ERROR)
    return "qoffer was deployed during this run, and the new code cannot use the old code's work. Run again once the deployment has ended.";
  const report = `${name} ${JSON.stringify(Cause)}`;
  const options = ofMarket ? 'memorySize and dataMemorySize' : 'dataMemorySize';
  const inputs = ofMarket ? 'this market' : 'the inputs';
  if (OUT_OF_MEMORY.test(report))
    return `A step ran out of memory (${name}), and would again. Deploy with a higher ${options}, up to 10240, or make ${inputs} smaller.`;
  if (TIMED_OUT.test(report))
    return `A step ran out of time (${name}). Run again; if it recurs, deploy with ${options} at 1769 or more, which buys a whole core, or make ${inputs} smaller.`;
  return `A step failed with ${name}. Run again; if it recurs, see the execution's history.`;
}

/** Explains an error whose details were not stored, from what Step Functions caught. */
export function explainCaught(error: Caught, ofMarket: boolean): Failure {
  if (error.Error === SUPERSEDED_ERROR) return toFailure(new InputChangedError(INPUTS));
  return toFailure(new RunError(remedyFor(error, ofMarket)));
}
