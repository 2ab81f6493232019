import { foldName } from '../../text/labels.ts';

const EXTENSIONS = /(\.(csv|tsv|txt|jsonl?|ndjson|xlsx|parquet|arrow|feather|ipc|gz|snappy|zstd))+$/i;
const VENDOR = /^(greenhouse|lever|ashby)$/;

/** The words that warehouses give the parts of one table, such as data_0_0_1 and part-00002-3fa85f64. */
const PART = /^(part\d*|data|[a-f]*\d[\da-f]*)$/;

function splitWords(text: string): string[] {
  return text
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .filter(Boolean);
}

/** The words of a file's name, without its schema and part. Where none is left, those of its folder. */
function wordsOfPath(path: string): string[] {
  for (const segment of path.replace(EXTENSIONS, '').split(/[/\\]/).reverse()) {
    const words = splitWords(segment.replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/i, ''));
    const named = words.slice(words.findLastIndex((word) => VENDOR.test(word)) + 1);
    const end = named.findLastIndex((word) => !PART.test(word)) + 1;
    if (end > 0) return named.slice(0, end);
  }
  return [];
}

/** Equal for the spellings of one table's name, in the singular or the plural. */
export const tableKey = (name: string): string => foldName(name).replace(/s$/, '');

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
