import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import * as z from 'zod';

// The options of each stack, kept between deployments.

/** Options as they were given, before defaults. From `-c`, every value is text. */
export const givenOptions = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]));
export type GivenOptions = z.output<typeof givenOptions>;

const savedStack = z.strictObject({
  /** `account/region`, from the first deployment on. */
  environment: z.string().optional(),
  options: givenOptions,
});
export type SavedStack = z.output<typeof savedStack>;

const FORMAT_VERSION = 1;
const optionsFile = z.strictObject({
  format_version: z.literal(FORMAT_VERSION),
  stacks: z.record(z.string(), savedStack),
});

export function readStacks(file: string): Record<string, SavedStack> {
  if (!existsSync(file)) return {};
  try {
    return optionsFile.parse(JSON.parse(readFileSync(file, 'utf8').trimStart())).stacks;
  } catch (error) {
    const reason = error instanceof z.ZodError ? z.prettifyError(error) : (error as Error).message;
    throw new Error(`${file} cannot be read:\n${reason}\ndocs/reference/aws.md shows its form.`);
  }
}

export function saveStack(file: string, stackName: string, saved: SavedStack): void {
  const content = { format_version: FORMAT_VERSION, stacks: { ...readStacks(file), [stackName]: saved } };
  writeFileSync(`${file}.tmp`, `${JSON.stringify(content, null, 2)}\n`);
  renameSync(`${file}.tmp`, file);
}

/** Later layers win, and an empty value returns an option to its default. */
export function layerOptions(...layers: (GivenOptions | undefined)[]): GivenOptions {
  const merged: GivenOptions = Object.assign({}, ...layers);
  return Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== ''));
}
