// One stage in a process of its own, which stays warm between calls as a Lambda function does.
import { callStage } from '../cli/driver/stages.ts';
import { toFailure } from '../shared/errors.ts';

const folders = JSON.parse(process.argv[2]);

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

process.on('message', async (call) => {
  const before = cpuSeconds();
  const outcome = await callStage(folders, call).then(
    (answer) => ({ answer }),
    (error) => ({ failure: toFailure(error) }),
  );
  process.send({ ...outcome, seconds: cpuSeconds() - before, megabytes: process.resourceUsage().maxRSS / 1024 });
});
