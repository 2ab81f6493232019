import type { FanOut, Planned, Published, RunMessage, Turn } from '../../data-schemas/messages.ts';
import { toFailure } from '../../shared/errors.ts';
import type { Overrides } from '../../shared/inputs/settings.ts';
import { slots } from '../../shared/pipeline/slots.ts';
import { filesOf } from '../../shared/services/input-files.ts';
import { mapLimited } from '../../shared/store/map-limited.ts';
import type { Runner } from './runner.ts';

// The order of the stages. infra/ says the same to Step Functions.

/** With less input than this, reading and the backtest end sooner than another thread could load their code. */
const BYTES_WORTH_A_THREAD = 1 << 20;

/** From ingested logs to the evidence that roles use. Returns the markets and the batches of requisitions. */
async function driveCalibration(runner: Runner, message: RunMessage, large: boolean): Promise<Planned> {
  const sorted = await runner.call('group', message);
  const calibrate = async (): Promise<void> => {
    await runner.map('fit', sorted, 'Calibrating', true);
    await runner.map('bootstrap', { ...sorted, parts: sorted.resamples }, 'Resampling', true);
  };
  // This thread is free for a short backtest. During a long one it could not hand the others their next calls.
  // If either fails, the other ends first, since it would otherwise write to a scratch folder that has been removed.
  await mapLimited([calibrate, () => runner.call('backtest', message, large && sorted.parts.length > 0)], (work) =>
    work(),
  );
  return runner.call('plan', message);
}

/** A call that fails costs the requisitions of its batch alone. */
async function driveRequisitions(runner: Runner, { parts, ...message }: FanOut<RunMessage>): Promise<void> {
  let done = 0;
  if (parts.length > 0) runner.report('Pricing requisitions');
  const one = async ({ part }: { part: number }): Promise<void> => {
    await runner
      .call('advise', { ...message, part }, parts.length > 1)
      .catch((error) => runner.call('fail', { ...message, batch: part, failure: toFailure(error) }));
    runner.report(`Pricing requisitions: ${++done} of ${parts.length}`);
  };
  await mapLimited(parts, one, runner.workers);
}

/** From a prepared study to its advice. */
async function driveStudy(runner: Runner, start: Turn, label: string, aside: boolean): Promise<void> {
  let moved = await runner.call('move', start, aside);
  while (!moved.done) {
    runner.report(`${label}: searching, turn ${moved.turn}`);
    await runner.map('evaluate', moved);
    moved = await runner.call('move', moved, aside);
  }
  await runner.map('verify', await runner.call('price', moved, aside), `${label}: verifying`);
  await runner.call('recommend', moved, aside);
}

async function driveMarkets(runner: Runner, { parts, ...message }: FanOut<RunMessage>): Promise<void> {
  const aside = parts.length > 1;
  const one = async ({ part }: { part: number }): Promise<void> => {
    try {
      const { reused, ...start } = await runner.call('prepare', { ...message, market: part }, aside);
      if (!reused) await driveStudy(runner, start, `Market ${part + 1} of ${parts.length}`, aside);
    } catch (error) {
      await runner.call('fail', { ...message, market: part, failure: toFailure(error) });
    }
  };
  await mapLimited(parts, one, runner.workers);
}

export async function driveRun(runner: Runner, overrides: Overrides): Promise<Published> {
  const pinned = await runner.call('pin', { attempt: runner.attempt, overrides });
  if (!pinned.unchanged) {
    const { files } = await runner.scratch.keep(slots.pin(pinned));
    const large = files.reduce((sum, { size }) => sum + size, 0) >= BYTES_WORTH_A_THREAD;
    const hasLogs = filesOf(files, 'log').length > 0;
    if (hasLogs && !large) runner.load('fit', 'bootstrap');
    await runner.map('ingest', pinned, 'Reading logs', large && pinned.parts.length > 1);
    if (large) {
      // An idle thread keeps the memory that it read with.
      await runner.endThreads();
      if (hasLogs) runner.load('fit', 'bootstrap');
    }
    const { batches, ...planned } = await driveCalibration(runner, pinned, large);
    await driveRequisitions(runner, { ...planned, parts: batches });
    await driveMarkets(runner, planned);
    await runner.endThreads();
    await runner.call('allocate', pinned);
  }
  return runner.call('publish', pinned);
}
