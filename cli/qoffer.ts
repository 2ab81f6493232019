#!/usr/bin/env node
import { constants } from 'node:os';
import { CommanderError } from 'commander';
import { describeFailure, InputError, toFailure } from '../shared/errors.ts';
import { endProgress, printable } from './output/terminal.ts';
import { program } from './program.ts';

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.once(signal, () => {
    endProgress();
    console.error('Interrupted. Finished runs are untouched, and a run on AWS goes on.');
    // Leaving through process.exit lets the runner remove its scratch folder.
    process.exit(128 + constants.signals[signal]);
  });
}
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  // SQL that opens with a comment is no flag.
  await program().parseAsync(process.argv.map((word) => (/^--(\s|[^=]*\n)/.test(word) ? `\n${word}` : word)));
} catch (error) {
  endProgress();
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    const told = process.env.QOFFER_DEBUG ? (error as Error).stack : describeFailure(toFailure(error));
    console.error(printable(`error: ${told}`));
    process.exitCode = error instanceof InputError ? 2 : 1;
  }
}
