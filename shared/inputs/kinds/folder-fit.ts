import type { Settings } from '../../../data-schemas/settings.ts';
import { InputError } from '../../errors.ts';
import type { Source } from '../../formats/source.ts';
import { previewTable } from '../../formats/tables/preview.ts';
import { foldName } from '../../text/labels.ts';
import type { TableKind } from './names.ts';
import { KINDS, mappedColumns, TABLE_KINDS } from './registry.ts';

/** For each kind of table, the columns that mark it, each as the headers that it may have. The most telling come first. */
function marksOf(settings: Settings): [TableKind, string[][]][] {
  return TABLE_KINDS.flatMap((kind) => {
    const { marks } = KINDS[kind];
    return marks ? { kind, marks } : [];
  })
    .sort((a, b) => a.marks.rank - b.marks.rank)
    .map(({ kind, marks }) => {
      const mapped = mappedColumns(kind, settings);
      return [kind, marks.columns((...ours) => ours.flatMap((name) => [name, mapped?.get(name) ?? name]), settings)];
    });
}

/** The kinds of table whose required columns a file has, the likeliest first. A file that cannot be opened has none. */
export async function kindsThatFit(source: Source, settings: Settings): Promise<TableKind[]> {
  const sheets = await previewTable(source, 0, settings.format).catch((error) =>
    error instanceof InputError ? [] : Promise.reject(error),
  );
  const headers = sheets.map((sheet) => new Set(sheet.headers.map(foldName)));
  return marksOf(settings)
    .filter(([, marks]) => headers.some((has) => marks.every((any) => any.some((name) => has.has(foldName(name))))))
    .map(([kind]) => kind);
}
