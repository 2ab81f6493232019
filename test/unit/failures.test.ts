import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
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
