import { type Command, InvalidArgumentError, Option } from 'commander';
import { LIMITS } from '../data-schemas/limits.ts';

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

function assignment(text: string, example: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (name?.trim() && value.trim()) return [name.trim(), value.trim()];
  throw new InvalidArgumentError(`Write it as ${example}.`);
}

/** `--column ours=theirs`, any number of times. */
export function columnFlag(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  return Object.fromEntries([
    ...Object.entries(earlier),
    assignment(text, 'ours=theirs, such as decision_id="Job ID"'),
  ]);
}

/** `--set name=value`, any number of times. A value may hold commas, as amounts do. */
export function cellFlag(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [name, value] = assignment(text, 'name=value, such as bonus=10%');
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`Give ${name} once.`);
  return { ...earlier, [name]: value };
}

type Values = Record<string, number | boolean>;

/** `name=value,name=value`, where a value is a number, true or false. */
export function valuesFlag(example: string): (text: string, earlier?: Values) => Values {
  return (text, earlier = {}) => {
    const values = new Map(Object.entries(earlier));
    for (const part of text.split(',')) {
      const [name, word] = assignment(part, example);
      const value = /^(true|yes)$/i.test(word) || (/^(false|no)$/i.test(word) ? false : Number(word));
      if (typeof value === 'number' && !Number.isFinite(value))
        throw new InvalidArgumentError(`Make ${name} a plain number, true or false.`);
      if (values.has(name)) throw new InvalidArgumentError(`Give ${name} once.`);
      values.set(name, value);
    }
    return Object.fromEntries(values);
  };
}

export interface JsonFlag {
  json?: boolean;
}

export function withJson(command: Command): Command {
  return command.option('--json', 'print one JSON value');
}

/** The flags of every command that computes. */
export function computing(command: Command): Command {
  return withJson(command)
    .option(
      '--seed <n>',
      'the seed of every random draw (default: the settings, else 1)',
      wholeNumber(0, Number.MAX_SAFE_INTEGER),
    )
    .option(
      '--workers <n>',
      'threads to use; never changes a result (default: one a core)',
      wholeNumber(1, LIMITS.workers),
    )
    .option(
      '--batches <n>',
      'split the work n ways; never changes a result (default: by its size)',
      wholeNumber(1, LIMITS.batches),
    );
}

/** For a command that draws nothing and uses one thread: a script may pass it these flags as it does to the others. */
export function anySharing(command: Command): Command {
  return command.addOption(new Option('--seed <n>').hideHelp()).addOption(new Option('--workers <n>').hideHelp());
}

/** `a,b,c` */
export function listFlag(text: string): string[] {
  const names = text.split(',').map((name) => name.trim());
  if (names.includes('') || new Set(names).size < names.length)
    throw new InvalidArgumentError('Give each name once, with commas between.');
  return names;
}
