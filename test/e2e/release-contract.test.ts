import { describe, expect, test } from 'vitest';
import { captureFlags, captureOutput } from '../../scripts/release/commands.ts';
import { captureExports } from '../../scripts/release/exports.ts';
import { captureTables } from '../../scripts/release/tables.ts';
import { inputBreaks, printedBreaks, resultBreaks, tableBreaks } from '../support/breaks.ts';
import { RELEASES } from '../support/releases.ts';

describe.each(RELEASES)('a program written against $version', ({ contract, usage, copy }) => {
  test('finds every command, argument and flag', async () => {
    expect(inputBreaks(contract('flags'), await captureFlags('.'))).toEqual([]);
  });

  test("finds every export, every option of the library's and the stack's, and every field of a result", async () => {
    const [released, today] = [contract('exports'), await captureExports('.')];
    expect(today.names).toMatchObject(released.names);
    expect(inputBreaks(released.parameters, today.parameters)).toEqual([]);
    expect(resultBreaks(released.results, today.results)).toEqual([]);
  });

  test('finds every table and column', async () => {
    expect(tableBreaks(contract('tables'), await captureTables('.'))).toEqual([]);
  });

  const columns = Object.values(contract('tables')).flat();
  const nullable = new Set(columns.filter((column) => column.endsWith('?')).map((column) => column.split(' ')[0]));
  // A run's summary is no table, so the release's own types say which of its fields may be null.
  for (const [path, types] of Object.entries(contract('exports').results))
    if (path.startsWith('qoffer.run.summary.') && types.includes('null')) nullable.add(path.split('.').at(-1));
  const folder = copy();

  test.each(usage.calls)('gets the same status and JSON fields from $command', (call) => {
    expect(printedBreaks(contract('outputs')[call.command], captureOutput('.', folder, call), nullable)).toEqual([]);
  });
});
