import type { FormatSettings } from '../../data-schemas/settings/reading.ts';
import { InputError } from '../errors.ts';
import type { Source } from '../formats/source.ts';
import { TextColumn } from '../formats/tables/columns.ts';
import type { Wanted } from '../formats/tables/header.ts';
import { readTable, type SizeCheck, type Table } from '../formats/tables/table.ts';
import { quote } from '../text/quote.ts';
import { areProtectedValues, namesPayHistory, protectedAttributeIn } from './vocabulary/protected-attributes.ts';

export const NEVER_READ = 'Neither hiring nor pay may depend on it, so qoffer never reads it.';

/** Why no column of this name may be read. Only in a table of employees or of jobs may one hold current pay. */
export function whyBarred(name: string, mayHoldCurrentPay = false): string | undefined {
  const word = protectedAttributeIn(name);
  if (word) return `${quote(word)} names a protected attribute`;
  return !mayHoldCurrentPay && namesPayHistory(name) ? "that is a person's pay history" : undefined;
}

/** Refuses a table if a column that is to be read has the values of a protected attribute, or a header that `whyHeader` bars. */
export function refuseBarredColumns(table: Table, whyHeader?: (header: string) => string | undefined): void {
  for (const { header, column } of table.columns.values()) {
    const byValues = column instanceof TextColumn && areProtectedValues(column.labels);
    const why = whyHeader?.(header) ?? (byValues && 'its values are those of a protected attribute');
    if (why)
      throw InputError.at(
        { file: table.file, line: table.headerLine ?? undefined, column: header },
        `is to be read, and ${why}. ${NEVER_READ} Remove it from the settings, the command or the file.`,
      );
  }
}

/** Reads a table about candidates, and refuses it if a wanted column is barred by its header or by its values. */
export async function readCandidateTable(
  source: Source,
  wanted: Wanted[],
  format?: FormatSettings,
  checkSize?: SizeCheck,
): Promise<Table> {
  const table = await readTable(source, wanted, format, checkSize);
  refuseBarredColumns(table, whyBarred);
  return table;
}
