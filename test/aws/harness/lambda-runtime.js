import { flushCompileCache } from 'node:module';
import { pathToFileURL } from 'node:url';
import { parentPort, workerData } from 'node:worker_threads';

// One instance of a function: it loads the bundle once, and takes one event at a time.
// It is JavaScript, because each of the many threads would otherwise load a compiler to strip its types.

const { handler } = await import(pathToFileURL(workerData.file).href);
// A thread that is terminated saves nothing.
flushCompileCache();
const context = { functionName: workerData.name, awsRequestId: 'request', getRemainingTimeInMillis: () => 900_000 };

parentPort.on('message', async (event) => {
  const reply = (outcome) => parentPort.postMessage(outcome);
  try {
    reply({ answer: JSON.stringify((await handler(JSON.parse(event), context)) ?? null) });
  } catch (error) {
    // Lambda logs an error that a handler throws.
    console.error(JSON.stringify({ errorType: error.name, errorMessage: error.message, stack: error.stack }));
    reply({ error: { name: error.name, message: error.message } });
  }
});
