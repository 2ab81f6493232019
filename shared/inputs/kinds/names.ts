import type { Settings } from '../../../data-schemas/settings.ts';

/** The sections of the settings that map the columns of a folder's tables. Each bears its folder's name. */
export type TableSection = {
  [Key in keyof Settings]-?: Required<NonNullable<Settings[Key]>> extends { columns: Map<string, string> }
    ? Key
    : never;
}[keyof Settings];

/** The kinds of table. The hiring logs have no section, since their settings stand at the top of the file. */
export type TableKind = 'log' | TableSection;

/** The folders of `inputs/` that hold tables. */
export type Folder = 'logs' | TableSection;

export type FileKind = 'settings' | TableKind | 'warehouse' | 'market' | 'other';

/** What a workspace holds, which decides what is needed of each of its tables. */
export type Contents = Set<FileKind>;
