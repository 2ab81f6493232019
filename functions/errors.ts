import type { Failure } from '../data-schemas/problem.ts';

// The errors that leave a handler. Step Functions retries and catches by name, and Lambda logs the message, so no
// message holds anything from a user's file.

export const TRANSIENT_ERROR = 'TransientError';

/** The names of failures whose details the handler left in the scratch space. */
export const RECORDED_ERRORS: Record<Failure['kind'], string> = {
  input: 'InputError',
  changed: 'InputChangedError',
  held: 'InputsHeld',
  fault: 'StageError',
};

/** The name of a failure whose details could not be stored. */
export const UNRECORDED_ERROR = 'UnrecordedError';

/** Newer inputs have arrived, and a later run takes them. It is no failure. */
export const SUPERSEDED_ERROR = 'Superseded';

/** The function's code is not the code that began the run. */
export const DEPLOYED_ERROR = 'DeployedDuringRun';

export function namedError(name: string, message: string): Error {
  return Object.assign(new Error(message), { name });
}

const TRANSIENT_PATTERN =
  /Throttl|SlowDown|Timeout|^E(CONNRESET|CONNREFUSED|CONNABORTED|PIPE|TIMEDOUT|AI_AGAIN|NOTFOUND)$/;

/** Whether trying again may help: throttling, a server's error or a lost connection. */
export function isTransient(error: unknown): boolean {
  const { name, code, $metadata } = error as NodeJS.ErrnoException & { $metadata?: { httpStatusCode?: number } };
  const status = $metadata?.httpStatusCode ?? 0;
  return status === 429 || status >= 500 || TRANSIENT_PATTERN.test(name) || TRANSIENT_PATTERN.test(code ?? '');
}

/** Where an error arose, without its message. */
export function stackFramesOf(error: Error): string[] {
  const frames = (error.stack ?? '').replace(error.message, '').split('\n');
  return frames.filter((line) => line.startsWith('    at ')).map((line) => line.trim());
}
