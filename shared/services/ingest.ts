import type { Problem } from '../../data-schemas/problem.ts';
import type { Settings } from '../../data-schemas/settings.ts';
import { InputError, problemAt } from '../errors.ts';
import type { Source } from '../formats/source.ts';
import type { RowAudit } from '../inputs/company/rows.ts';
import { kindsThatFit } from '../inputs/kinds/folder-fit.ts';
import type { Contents, TableKind } from '../inputs/kinds/names.ts';
import { folderOf } from '../inputs/kinds/names.ts';
import { KINDS, kindOf, type ReadTable } from '../inputs/kinds/registry.ts';
import { INPUTS } from '../store/layout.ts';
import { warning } from '../warnings/warning.ts';

/** One table of a workspace, with its mapped columns alone. */
export type Ingested = ReadTable | { kind: 'warehouse'; file: string; tables: Ingested[]; audit: RowAudit };

export const fileOf = (table: Ingested): string => (table.kind === 'log' ? table.log.file : table.file);

export function contentsOf(files: { key: string }[]): Contents {
  const kinds = files.map(({ key }) => kindOf(key));
  return new Set(kinds.includes('warehouse') ? [...kinds, 'log', 'scorecards', 'offers', 'requisitions'] : kinds);
}

export async function ingestAs(
  kind: TableKind,
  source: Source,
  settings: Settings,
  contents: Contents,
): Promise<Ingested> {
  return { kind, ...(await KINDS[kind].read(source, settings, contents)) } as ReadTable;
}

/** Any table of applications or offers has a requisition's id, and would pass for a list of open roles. */
const ABOUT_PEOPLE: TableKind[] = ['offers', 'log', 'scorecards'];

function misfiled({ name }: Source, kind: TableKind): Problem {
  return problemAt({ file: name }, `has the columns that ${INPUTS}${folderOf(kind)}/ takes. Does it belong there?`);
}

/** Reads one table of a workspace. The folder in the source's name says what it holds. */
export async function ingestTable(source: Source, settings: Settings, contents: Contents): Promise<Ingested> {
  const kind = kindOf(source.name) as TableKind;
  const table = await ingestAs(kind, source, settings, contents).catch(async (error) => {
    if (!(error instanceof InputError)) throw error;
    const fits = await kindsThatFit(source, settings);
    if (fits.length === 0 || fits.includes(kind)) throw error;
    throw new InputError([...error.problems, misfiled(source, fits[0])]);
  });
  if (table.kind !== 'requisitions') return table;
  const [likeliest] = await kindsThatFit(source, settings);
  if (ABOUT_PEOPLE.includes(likeliest))
    table.reading.warnings.push(
      warning('table_fits_other_folder', { folder: folderOf(likeliest) }, { file: source.name }),
    );
  return table;
}
