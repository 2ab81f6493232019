import type { Settings } from '../../../data-schemas/settings.ts';
import { INPUTS, WAREHOUSE } from '../../store/layout.ts';

// This file loads no reader, so that a stage which only looks for its files starts quickly.

/** The sections of the settings that map the columns of a folder's tables. Each bears its folder's name. */
export type TableSection = {
  [Key in keyof Settings]-?: Required<NonNullable<Settings[Key]>> extends { columns: Map<string, string> }
    ? Key
    : never;
}[keyof Settings];

/**
 * The kinds of table. The hiring logs have no section, since their settings stand at the top of the file. Nor have the
 * crosswalk and the surveys, which have our own headers.
 */
export type TableKind = 'log' | 'crosswalk' | 'surveys' | TableSection;

/** The folders of `inputs/` that hold tables. */
export type Folder = 'logs' | 'crosswalk' | 'surveys' | TableSection;

export type FileKind = 'settings' | TableKind | 'warehouse' | 'market' | 'other';

/** What a workspace holds, which decides what is needed of each of its tables. */
export type Contents = Set<FileKind>;

export const folderOf = (kind: TableKind): Folder => (kind === 'log' ? 'logs' : kind);

export function isOfKind(key: string, kind: Exclude<FileKind, 'other'>): boolean {
  if (kind === 'settings') return /^inputs\/settings\.(ya?ml|json)$/i.test(key);
  if (kind === 'market') return /^inputs\/markets\/.+\.(ya?ml|json)$/i.test(key);
  return key.startsWith(kind === 'warehouse' ? WAREHOUSE : `${INPUTS}${folderOf(kind)}/`);
}
