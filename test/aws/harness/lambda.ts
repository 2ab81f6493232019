import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

/** The bundled handlers, each on threads of its own with its synthesised environment. */
export function startFunctions(functions, environmentOf, seen) {
  const idle = Object.fromEntries(Object.keys(functions).map((name) => [name, []]));
  const workers = [];
  function coldStart(name) {
    const { file, environment } = functions[name];
    const env = { ...environment, ...environmentOf(name) };
    const options = { workerData: { file, name }, env, execArgv: [], stdout: true, stderr: true };
    const worker = new Worker(new URL('./lambda-runtime.js', import.meta.url), options);
    for (const stream of [worker.stdout, worker.stderr]) stream.on('data', (text) => seen.logs.push(String(text)));
    workers.push(worker);
    return worker;
  }
  return {
    async invoke(name, event) {
      const started = performance.now();
      const worker = idle[name].pop() ?? coldStart(name);
      worker.postMessage(JSON.stringify(event));
      const [{ answer, error }] = await once(worker, 'message');
      idle[name].push(worker);
      seen.calls.push({ name, event, seconds: (performance.now() - started) / 1000, error: error?.name });
      if (error) throw Object.assign(new Error(error.message), error);
      return JSON.parse(answer);
    },
    close: () => Promise.all(workers.map((worker) => worker.terminate())),
  };
}
