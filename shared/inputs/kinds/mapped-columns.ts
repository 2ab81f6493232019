import type { Settings } from '../../../data-schemas/settings.ts';
import type { ProblemList } from '../problems.ts';
import { KINDS, mappedColumns, TABLE_KINDS } from './registry.ts';

/** Adds each name under a `columns` setting that is no column of its kind of table. */
export function checkMappedColumns(settings: Settings, problems: ProblemList): void {
  for (const kind of TABLE_KINDS) {
    const { noun, names } = KINDS[kind].columns;
    const known = names(settings);
    const path = kind === 'log' ? ['columns'] : [kind, 'columns'];
    if (known) problems.unknown(path, mappedColumns(kind, settings)?.keys(), known, noun);
  }
}
