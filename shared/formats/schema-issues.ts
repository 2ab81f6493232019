import type * as z from 'zod';
import { type Place, problemAt } from '../errors.ts';
import { quote } from '../text/quote.ts';
import type { FoundProblem } from '../text/repeats.ts';
import { suggest } from '../text/suggest.ts';

export type Path = PropertyKey[];

export interface Complaint {
  path: Path;
  /** What is wrong with the value at the path, and the remedy, as the rest of a sentence. */
  message: string;
}

export function pathText(path: Path): string {
  const text = path.map((part) => (typeof part === 'number' ? `[${part}]` : `.${String(part)}`)).join('');
  return text.replace(/^\./, '') || 'The file';
}

/** The keys that the objects at a path may have. */
function keysAt(schema: z.core.$ZodType, path: Path): string[] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if ('innerType' in def) return keysAt(def.innerType, path);
  if (def.type === 'pipe') return keysAt(def.out, path);
  if (def.type === 'union') return [...new Set(def.options.flatMap((option) => keysAt(option, path)))];
  if (def.type === 'array') return keysAt(def.element, path.slice(1));
  if (def.type === 'map') return keysAt(def.valueType, path.slice(1));
  if (def.type !== 'object') return [];
  if (path.length === 0) return Object.keys(def.shape);
  return Object.hasOwn(def.shape, path[0]) ? keysAt(def.shape[path[0] as string], path.slice(1)) : [];
}

const KINDS: Record<string, string> = {
  string: 'text',
  number: 'a plain number, such as 1400 or 0.25',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'a mapping of keys to values',
  map: 'a mapping of names to values',
};

function shown(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (value === null) return 'empty';
  return typeof value === 'object' ? KINDS[Array.isArray(value) ? 'array' : 'object'] : String(value);
}

function oneOf(value: unknown, allowed: unknown[]): string {
  const names = allowed.map(String);
  if (value === undefined) return `is missing. Add one of: ${names.join(', ')}.`;
  return `cannot be ${shown(value)}. ${suggest(typeof value === 'string' ? value : '', names)}`;
}

function messageOf(issue: z.core.$ZodIssue): string {
  if (issue.code === 'invalid_type') {
    const kind = KINDS[issue.expected] ?? issue.expected;
    return issue.input === undefined ? `is missing. Add it, as ${kind}.` : `is ${shown(issue.input)}. Make it ${kind}.`;
  }
  if (issue.code === 'too_big' || issue.code === 'too_small') {
    const [bound, inclusive, strict] =
      issue.code === 'too_big' ? [issue.maximum, 'at most', 'below'] : [issue.minimum, 'at least', 'above'];
    if (issue.origin === 'array')
      return `has ${(issue.input as unknown[]).length} entries. Give it ${inclusive} ${bound}.`;
    if (issue.origin === 'string') return `must be ${inclusive} ${bound} characters long.`;
    return `is ${shown(issue.input)}. Make it ${issue.inclusive ? inclusive : strict} ${bound}.`;
  }
  if (issue.code === 'invalid_value' && typeof issue.values[0] === 'string') return oneOf(issue.input, issue.values);
  if (issue.code === 'invalid_union' && issue.discriminator && 'options' in issue) {
    return oneOf((issue.input as Record<string, unknown>)[issue.discriminator], issue.options as unknown[]);
  }
  return `${issue.message}.`;
}

/** The form of a union that the user evidently meant: one of the right kind, with the fewest faults. */
function meant({ errors, input }: z.core.$ZodIssueInvalidUnion): z.core.$ZodIssue[] | undefined {
  const wrongKind = ({ code, path }: z.core.$ZodIssue): boolean =>
    path.length === 0 && (code === 'invalid_type' || (code === 'invalid_value' && typeof input !== 'string'));
  const faults = (issues: z.core.$ZodIssue[]): number =>
    issues.reduce((sum, issue) => sum + (issue.code === 'unrecognized_keys' ? 1.1 * issue.keys.length : 1), 0);
  return errors.filter((issues) => !issues.some(wrongKind)).sort((a, b) => faults(a) - faults(b))[0];
}

/** Zod's issues in the user's words. */
export function explain(schema: z.ZodType, issues: z.core.$ZodIssue[], above: Path = []): Complaint[] {
  return issues.flatMap((issue): Complaint[] => {
    const path = [...above, ...issue.path];
    const inner = issue.code === 'invalid_union' && meant(issue);
    if (inner) return explain(schema, inner, path);
    if (issue.code !== 'unrecognized_keys') return [{ path, message: messageOf(issue) }];
    const known = keysAt(schema, path).filter((key) => !issue.keys.includes(key));
    return issue.keys.map((key) => ({ path: [...path, key], message: `is not a key here. ${suggest(key, known)}` }));
  });
}

/** A problem with the value at a path of a document. */
export function problemWith(path: Path, place: Place, message: string): FoundProblem {
  const field = pathText(path.filter((step) => typeof step !== 'number'));
  return { ...problemAt(place, `${pathText(path)} ${message}`), field };
}
