// One built stage in a process of its own, which stays warm between calls as a Lambda function does.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { built } from '../timing.ts';

const { folders, heapMegabytes } = JSON.parse(process.argv[2]);
const worker = new Worker(built('worker.js'), { resourceLimits: { maxOldGenerationSizeMb: heapMegabytes } });
let isFirst = true;

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

process.on('message', async (own) => {
  const before = cpuSeconds();
  worker.postMessage({ task: 'stage', shared: isFirst ? folders : undefined, own });
  isFirst = false;
  const [outcome] = await once(worker, 'message');
  process.send?.({ ...outcome, seconds: cpuSeconds() - before, megabytes: process.resourceUsage().maxRSS / 1024 });
});
process.on('disconnect', () => process.kill(process.pid));
