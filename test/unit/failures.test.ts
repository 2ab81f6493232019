import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { withScratchFolder } from '../../cli/driver/scratch-folder.ts';
import { Threads } from '../../cli/driver/threads.ts';
import { describeFailure, fromFailure, InputError, toFailure } from '../../shared/errors.ts';

function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
}

test('a bug keeps its stack through a thread and the store, and is called a bug once', async () => {
  const threads = new Threads(1);
  const error = await threads.run({ task: 'fitGroup', shared: {}, own: {} }).catch((thrown) => thrown);
  await threads.close();
  const stored = toFailure(fromFailure(JSON.parse(JSON.stringify(toFailure(error)))));
  expect(stored).toMatchObject({ kind: 'fault', problems: [{ file: null }] });
  expect(stored.stack).toContain('calibration/calibrate.ts');
  expect(describeFailure(stored).match(/This is a bug in qoffer/g)).toHaveLength(1);
});

test("bad input and the operating system's errors are no bugs", () => {
  for (const error of [InputError.at({ file: 'a.csv' }, 'is empty.'), thrownBy(() => readFileSync('/no/such/file'))])
    expect(describeFailure(toFailure(error))).toBe(error.message);
});

test('a lack of memory has its own remedy', async () => {
  const greedy = 'for (const all = []; ; ) all.push(new Array(1e5).fill(0));';
  const worker = new Worker(greedy, { eval: true, execArgv: [], resourceLimits: { maxOldGenerationSizeMb: 16 } });
  for (const error of [...(await once(worker, 'error')), thrownBy(() => new ArrayBuffer(2 ** 52))])
    expect(describeFailure(toFailure(error))).toMatch(/^A step ran out of memory.*dataMemorySize\.$/);
});

test("a killed run's scratch folder is removed by the next run, and a living run's is not", async () => {
  const killed = `
    import { withScratchFolder } from './cli/driver/scratch-folder.ts';
    import { writeSync } from 'node:fs';
    await withScratchFolder(async (folder) => { writeSync(1, folder); process.kill(process.pid, 'SIGKILL'); });`;
  await withScratchFolder(async (living) => {
    const { stdout: abandoned, signal } = spawnSync(process.execPath, ['--input-type=module', '-e', killed], {
      encoding: 'utf8',
    });
    expect([signal, abandoned]).toEqual(['SIGKILL', expect.stringContaining('qoffer-scratch-')]);
    await withScratchFolder(async () => undefined);
    expect([existsSync(abandoned), existsSync(living)]).toEqual([false, true]);
  });
});
