import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readTemplate, synthesize } from './harness/template.ts';

/** Tiny batches make every Map fan out. Markets run one after another, so that a test knows what comes first. */
const OPTIONS = {
  schedule: 'cron(30 7 ? * MON *)',
  timeZone: 'Europe/Paris',
  memorySize: 2048,
  minBatchSeconds: 0.0001,
  uploadWindowSeconds: 1,
  maxConcurrency: 2,
  marketConcurrency: 1,
};

export const STACK_FOLDER = join(process.env.QOFFER_TEST_SHARED, 'stack');
const VERDICT = `${STACK_FOLDER}.error`;

/** One synthesis serves every test file: the first to ask makes it, and the others wait for its verdict. */
export async function sharedStack() {
  if (claim()) {
    let error = '';
    try {
      synthesize(STACK_FOLDER, OPTIONS);
    } catch ({ message }) {
      error = `The synthesis failed.\n${message}`;
    }
    writeFileSync(`${VERDICT}.tmp`, error);
    renameSync(`${VERDICT}.tmp`, VERDICT);
  }
  while (!existsSync(VERDICT)) await sleep(100);
  const error = readFileSync(VERDICT, 'utf8');
  if (error) throw new Error(error);
  return readTemplate(STACK_FOLDER);
}

function claim() {
  try {
    mkdirSync(STACK_FOLDER);
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}
