import type { Failure, Problem } from '../data-schemas/problem.ts';
import { type FoundProblem, foldRepeats } from './text/repeats.ts';

export type Place = Partial<Omit<Problem, 'message'>>;

export function problemAt(place: Place, message: string): Problem {
  return { file: place.file ?? null, line: place.line ?? null, column: place.column ?? null, message };
}

export function describeProblem({ file, line, column, message }: Problem): string {
  const place = [file, line === null ? null : `line ${line}`, column === null ? null : `column ${column}`];
  const known = place.filter((part) => part !== null).join(', ');
  return known ? `${known}: ${message}` : message;
}

const PROBLEMS_SHOWN = 20;

/** Input that the user must mend. Each problem says where it is and what to do, and a repeated one is said once. */
export class InputError extends Error {
  override name = 'InputError';
  readonly problems: Problem[];

  constructor(found: FoundProblem[]) {
    const problems = foldRepeats(found);
    const more = problems.length > PROBLEMS_SHOWN ? [`and ${problems.length - PROBLEMS_SHOWN} more`] : [];
    super([...problems.slice(0, PROBLEMS_SHOWN).map(describeProblem), ...more].join('\n'));
    this.problems = problems;
  }

  static at(place: Place, message: string): InputError {
    return new InputError([problemAt(place, message)]);
  }
}

/** A pinned input is no longer there to be read. */
export class InputChangedError extends Error {
  override name = 'InputChangedError';

  constructor(file: string) {
    super(`${file} changed during the run. Run again to use the new file.`);
  }
}

/** A run could not go on, for a reason that is known and lies neither in the inputs nor in the code. */
export class RunError extends Error {
  override name = 'RunError';
}

/** An automatic run was stopped, because its inputs look incomplete. The message names no file and quotes no cell. */
export class HeldError extends RunError {
  override name = 'HeldError';

  constructor(reasons: string[]) {
    super(
      `${reasons.join(' ')} This run is held, and that run stays the latest. Upload what is missing. If the inputs are as you intend, release them with qoffer run s3://BUCKET.`,
    );
  }
}

/** Errors from the operating system or from AWS are about the surroundings, and are no bugs. */
function isBug(error: unknown): boolean {
  if (error instanceof InputChangedError || error instanceof RunError) return false;
  const { syscall, $metadata } = Object(error) as NodeJS.ErrnoException & { $metadata?: unknown };
  return !syscall && !$metadata;
}

const OUT_OF_MEMORY =
  'A step ran out of memory, and would again. Make the inputs smaller, or give it more: on a laptop, fewer --workers or NODE_OPTIONS=--max-old-space-size=MB; on AWS, a higher memorySize and dataMemorySize.';

function isOutOfMemory(error: unknown): boolean {
  if (error instanceof RangeError) return /allocation failed|Failed to allocate memory/i.test(error.message);
  return (Object(error) as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
}

/** An error that qoffer did not expect. It keeps the stack of the place where it first arose. */
class BugError extends Error {
  override name = 'BugError';
}

/** An error as plain data, which can cross a thread or rest in the store. */
export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', problems: error.problems };
  const { message = String(error), stack = message } = Object(error) as Partial<Error>;
  if (error instanceof HeldError) return { kind: 'held', problems: [problemAt({}, message)] };
  if (isOutOfMemory(error)) return { kind: 'fault', problems: [problemAt({}, OUT_OF_MEMORY)] };
  if (!isBug(error))
    return { kind: error instanceof InputChangedError ? 'changed' : 'fault', problems: [problemAt({}, message)] };
  const told =
    error instanceof BugError
      ? message
      : `This is a bug in qoffer, and no fault of your files. Please report it, with its stack: ${message}`;
  return { kind: 'fault', problems: [problemAt({}, told)], stack };
}

export function fromFailure({ kind, problems, stack }: Failure): Error {
  if (kind === 'input') return new InputError(problems);
  const message = problems.map(describeProblem).join('\n');
  if (kind === 'changed') return Object.assign(new InputChangedError(''), { message });
  return stack === undefined ? new RunError(message) : Object.assign(new BugError(message), { stack });
}

/** A failure as the terminal shows it. Only a bug has a stack. */
export function describeFailure(failure: Failure): string {
  return [fromFailure(failure).message, failure.stack].filter(Boolean).join('\n');
}
