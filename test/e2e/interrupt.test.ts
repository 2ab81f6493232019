import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, globSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../support/files.ts';
import { levelLog } from '../support/small-team.ts';

test('Ctrl-C says so, publishes nothing and removes the scratch folder', async () => {
  const temporary = folderWith();
  // So many resamples that the run is still at them when the signal comes.
  const workspace = folderWith({
    'inputs/logs/a.csv': levelLog('high', 1),
    'inputs/settings.yaml': { calibration: { bootstrap: 5000 } },
  });
  const child = spawn(process.execPath, ['dist/qoffer.js', 'run', workspace, '--workers', '2'], {
    env: { ...process.env, TMPDIR: temporary },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const ended = Promise.all([once(child, 'exit'), text(child.stderr)]);
  const fitted = () => globSync('qoffer-scratch-*/scratch/*/groups/0/fit', { cwd: temporary });
  await expect.poll(fitted, { interval: 10, timeout: 120_000 }).toHaveLength(1);
  child.kill('SIGINT');

  const [[status], stderr] = await ended;
  expect([status, stderr]).toEqual([130, expect.stringContaining('Interrupted. Finished runs are untouched')]);
  expect(readdirSync(temporary).filter((name) => name.startsWith('qoffer-scratch-'))).toEqual([]);
  expect(existsSync(join(workspace, 'results'))).toBe(false);
});
