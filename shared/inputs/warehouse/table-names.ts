import { foldName } from '../../text/labels.ts';

const EXTENSIONS = /(\.(csv|tsv|txt|jsonl?|ndjson|xlsx|parquet|arrow|feather|ipc|gz|snappy|zstd))+$/i;
const VENDOR = /^(greenhouse|lever|ashby)$/;

/** The words that warehouses give the parts of one table, such as data_0_0_1 and part-00002-3fa85f64. */
const PART = /^(part\d*|data|[a-f]*\d[\da-f]*)$/;

/** The names that say nothing of a table, though they hold words: a part from Athena, Glue or DMS, and a partition. */
const NAMELESS = [
  /^\d{8}_\d{6}_\d{5}_[a-z\d]{5}(?![a-z\d])/,
  /^(run-.*)?part-(block-\d+-)?[rm]-\d+/,
  /^LOAD[\dA-F]+$/i,
  /^\w+=/,
];

function splitWords(text: string): string[] {
  return text
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .filter(Boolean);
}

/** The words of a file's or a folder's name, without its schema and part. */
function wordsOf(name: string): string[] {
  if (NAMELESS.some((pattern) => pattern.test(name))) return [];
  const words = splitWords(name.replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/i, ''));
  const named = words.slice(words.findLastIndex((word) => VENDOR.test(word)) + 1);
  return named.slice(0, named.findLastIndex((word) => !PART.test(word)) + 1);
}

const namesAlong = (path: string): string[][] => path.replace(EXTENSIONS, '').split(/[/\\]/).map(wordsOf);

/** Whether only a file's folder can tell which table it is a part of. */
export const isPart = (path: string): boolean => namesAlong(path).at(-1)?.length === 0;

/** The words of a file's name. Where it has none, those of the nearest folder that has some. */
function wordsOfPath(path: string): string[] {
  return namesAlong(path).findLast((words) => words.length > 0) ?? [];
}

/** Equal for the spellings of one table's name, in the singular or the plural. */
export const tableKey = (name: string): string => foldName(name).replace(/ies$/, 'y').replace(/s$/, '');

/**
 * The key of the table that each file holds. Every layout has a table of applications, so whatever precedes the shortest
 * such name, as in acme_application.csv, is a prefix of the schema.
 */
export function tableKeysOf(paths: string[]): string[] {
  const names = paths.map(wordsOfPath);
  const [anchor = []] = names
    .filter((words) => tableKey(words.at(-1) ?? '') === 'application')
    .sort((a, b) => a.length - b.length);
  // The bridge table job_application is no prefixed table of applications.
  const prefix = anchor.at(-2) === 'job' ? [] : anchor.slice(0, -1);
  return names.map((words) =>
    tableKey((prefix.every((word, k) => words[k] === word) ? words.slice(prefix.length) : words).join('')),
  );
}
