import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { init } from '../../cli/api/init.ts';
import { InputError } from '../../shared/errors.ts';
import { readCompany } from '../../shared/services/read-company.ts';
import { FolderStore } from '../../shared/store/folder.ts';
import { adviseCompany } from './companies.ts';

/** Sorts the exports of some folders into a new workspace. A later folder's file replaces its namesake. */
export async function workspaceFrom(scratch, ...folders) {
  for (const folder of folders) cpSync(folder, join(scratch, 'exports'), { recursive: true });
  return (await init(join(scratch, 'hiring'), { from: [join(scratch, 'exports')] })).workspace;
}

/** Each role's package, or the problems that stop the run. */
export async function outcomeOf(workspace) {
  try {
    const read = await readCompany(new FolderStore(workspace));
    const results = adviseCompany(read.company, read.settings);
    const problems = results.flatMap(({ problems = [] }) => problems);
    const roles = results.flatMap(({ market, advice }) =>
      advice ? { market, salary: advice.package_items[0].value, ...advice.recommendations[0] } : [],
    );
    return { ...read, problems, roles };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}

/** The largest relative change in a role's salary or its yearly cost. */
export function largestMove(before, after) {
  const moves = before.roles.flatMap((role) => {
    const other = after.roles.find(({ market }) => market === role.market);
    return ['salary', 'cost'].map((name) => Math.abs(other?.[name] / role[name] - 1));
  });
  return Math.max(...moves);
}

const cellsOf = (line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/);
const isAmount = (cell) => /^"?\$?[\d,.]{4,}"?$/.test(cell);
const isDate = (cell) => /^\d\d\/\d\d\/\d{4}$/.test(cell);

const inDigits = (edit) => (cell, pick) => {
  const digits = String(Math.round(Number(cell.replace(/["$,]/g, ''))));
  return edit(digits, pick(digits.length), pick);
};

const SLIPS = {
  added: [isAmount, inDigits((digits, at, pick) => digits.slice(0, at) + pick(10) + digits.slice(at))],
  dropped: [isAmount, inDigits((digits, at) => digits.slice(0, at) + digits.slice(at + 1))],
  swapped: [isAmount, inDigits((digits, at) => digits.replace(new RegExp(`^(.{${at}})(.)(.)`), '$1$3$2'))],
  unit: [isAmount, inDigits((digits, _, pick) => (digits / [12, 1000, 2080, 0.01][pick(4)]).toFixed(2))],
  year: [isDate, (cell, pick) => cell.slice(0, 6) + [2052, 2062, 2205, 2015, 2002, 2027, 2028, 2022, 2025][pick(9)]],
};

/** One slip in one cell of an amount or a date, or one row pasted twice. `pick(n)` draws a whole number below n. */
function drawSlip(tables, pick) {
  const kinds = [...Object.keys(SLIPS), 'pasted'];
  const kind = kinds[pick(kinds.length)];
  for (;;) {
    const { path, text } = tables[pick(tables.length)];
    const lines = text.trimEnd().split(/\r?\n/);
    const at = 1 + pick(lines.length - 1);
    const slip = { kind, path, file: basename(path), line: at + 1, original: text };
    if (kind === 'pasted') return { ...slip, text: lines.toSpliced(at, 0, lines[at]).join('\n') };
    const cells = cellsOf(lines[at]);
    const k = pick(cells.length);
    const [suits, edit] = SLIPS[kind];
    const column = cellsOf(lines[0])[k];
    if (!suits(cells[k]) || / ID$|^Mid$/.test(column)) continue;
    const cell = edit(cells[k], pick);
    if (cell === cells[k] || Number(cell) === Number(cells[k].replace(/["$,]/g, ''))) continue;
    return { ...slip, column, was: cells[k], cell, text: lines.with(at, cells.with(k, cell).join()).join('\n') };
  }
}

/** Corrupts a workspace in one place at a time. Each verdict is `steady`, `stopped` naming the row, or else a failure. */
export async function corrupt(workspace, count, random) {
  const clean = await outcomeOf(workspace);
  const tables = readdirSync(join(workspace, 'inputs'), { recursive: true })
    .filter((name) => name.endsWith('.csv'))
    .sort()
    .map((name) => join(workspace, 'inputs', name))
    .map((path) => ({ path, text: readFileSync(path, 'utf8') }));
  const trials = [];
  while (trials.length < count) {
    const { path, text, original, ...slip } = drawSlip(tables, (n) => Math.floor(random() * n));
    writeFileSync(path, text);
    const outcome = await outcomeOf(workspace);
    writeFileSync(path, original);
    const lines = slip.kind === 'pasted' ? [slip.line, slip.line + 1] : [slip.line];
    const named = outcome.problems.some(({ file, line }) => file?.endsWith(slip.file) && lines.includes(line));
    const move = outcome.problems.length > 0 ? null : largestMove(clean, outcome);
    const verdict = move === null ? (named ? 'stopped' : 'stopped unnamed') : move <= 0.03 ? 'steady' : 'moved';
    trials.push({ ...slip, move, verdict });
  }
  return trials;
}
