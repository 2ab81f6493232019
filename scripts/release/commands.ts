import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import { addField, addJson, type Fields } from './fields.ts';

// In this folder, `checkout` is always the path of a built checkout: a release, or the working tree.

/** A command line to repeat in every later release. Its paths are relative to the release's fixture. */
export interface Call {
  command: string;
  /** The exit status. By default, 0. */
  status?: number;
}

export async function importFrom<Module>(checkout: string, file: string): Promise<Module> {
  return import(pathToFileURL(resolve(checkout, file)).href);
}

/** Runs the checkout's command in a folder, and parses what it prints with `--json`. */
export function runCommand<Printed>(checkout: string, cwd: string, words: string[], expectedStatus = 0): Printed {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [resolve(checkout, 'dist/qoffer.js'), ...words, '--json'],
    { cwd, encoding: 'utf8', maxBuffer: Number.POSITIVE_INFINITY },
  );
  if (status === expectedStatus) return JSON.parse(stdout);
  throw new Error(`qoffer ${words.join(' ')} exited with ${status}, not ${expectedStatus}.\n${stderr}${stdout}`);
}

/** The fields that a call prints. For `run`, the fields of the manifest that it stores are added. */
export function captureOutput(checkout: string, cwd: string, { command, status }: Call): Fields {
  const words = (command.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ''));
  const printed = runCommand<{ run_id: string }>(checkout, cwd, words, status);
  const fields: Fields = {};
  addJson(fields, 'json', printed);
  if (words[0] === 'run') {
    const manifest = readFileSync(join(cwd, words[1], 'runs', printed.run_id, 'manifest.json'), 'utf8');
    addJson(fields, 'manifest', JSON.parse(manifest));
  }
  return fields;
}

function addCommand(fields: Fields, path: string, command: Command): void {
  addField(fields, path, 'command', 'undefined');
  command.registeredArguments.forEach(({ required, variadic, argChoices }, position) => {
    addField(fields, `${path}.${position}`, ...(argChoices?.map((choice) => `'${choice}'`) ?? ['string']));
    if (variadic) addField(fields, `${path}.${position}`, 'array');
    if (!required) addField(fields, `${path}.${position}`, 'undefined');
  });
  for (const { long, short, required, optional, mandatory, argChoices } of command.options) {
    const values = required || optional ? (argChoices?.map((choice) => `'${choice}'`) ?? ['string']) : [];
    const types = [...values, ...(required ? [] : ['switch']), ...(mandatory ? [] : ['undefined'])];
    for (const flag of [long, short]) if (flag) addField(fields, `${path}.${flag}`, ...types);
  }
  for (const inner of command.commands)
    for (const name of [inner.name(), ...inner.aliases()]) addCommand(fields, `${path}.${name}`, inner);
}

/** Every command with its arguments and flags, including those that `--help` hides. */
export async function captureFlags(checkout: string): Promise<Fields> {
  const { program } = await importFrom<{ program: () => Command }>(checkout, 'cli/program.ts');
  const fields: Fields = {};
  addCommand(fields, 'qoffer', program());
  return fields;
}
