import type { Detector } from '../kinds/kind.ts';
import type { Folder } from '../kinds/names.ts';
import { folderOf } from '../kinds/names.ts';
import { KINDS, TABLE_FOLDERS, TABLE_KINDS } from '../kinds/registry.ts';
import { DETECTION_TOOLS } from './tools.ts';

/** What the module of each input kind says about detecting it, by its folder. */
export const DETECTORS = Object.fromEntries(
  TABLE_KINDS.map((kind) => [folderOf(kind), KINDS[kind].detect(DETECTION_TOOLS)]),
) as Record<Folder, Detector>;

/** The folders whose rows hold money. */
export const PAID: Folder[] = TABLE_FOLDERS.filter((folder) => DETECTORS[folder].pay.length > 0);
