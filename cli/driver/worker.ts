import { parentPort } from 'node:worker_threads';
import { toFailure } from '../../shared/errors.ts';
import { type Call, runTask } from './tasks.ts';

/** A call leaves out its shared value if that is the same as in the call before. */
let shared: Call['shared'];

parentPort?.on('message', async (call: Call) => {
  try {
    shared = call.shared ?? shared;
    parentPort?.postMessage({ answer: await runTask({ ...call, shared }) });
  } catch (error) {
    parentPort?.postMessage({ failure: toFailure(error) });
  }
});
