import { foldLabel, foldName } from '../../text/labels.ts';
import type { Folder } from '../kinds/names.ts';
import { FILL_IN } from '../placeholders.ts';
import { DETECTORS } from './detectors.ts';
import type { Finding, Placed } from './finding.ts';
import type { Export } from './profile.ts';

const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const textsIn = (value: unknown): string[] =>
  typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : [String(value ?? '')];

/** The sections of the settings that hold for every folder. */
const GENERAL = ['format', 'currency', 'exchange_rates', 'locations'];

/** What a workspace has before `init` adds to it. Its settings stand, whoever wrote them. */
export class Kept {
  readonly tables: Placed[];
  private readonly settings: unknown;

  /** `settings` is the file's plain value, which may still hold placeholders. */
  constructor(settings: unknown = {}, tables: Placed[] = []) {
    this.settings = settings;
    this.tables = tables;
  }

  at(path: string[]): unknown {
    return path.reduce<unknown>(
      (value, key) => (isMapping(value) && Object.hasOwn(value, key) ? value[key] : undefined),
      this.settings,
    );
  }

  of(...kinds: Folder[]): Placed[] {
    return this.tables.filter(({ kind }) => kinds.includes(kind));
  }

  /** For each of our columns, the header that the settings give it. */
  mappingOf(kind: Folder): Map<string, string> {
    const mapping = this.at(kind === 'logs' ? ['columns'] : [kind, 'columns']);
    const entries = Object.entries(isMapping(mapping) ? mapping : {});
    return new Map(entries.flatMap(([ours, header]) => (header === FILL_IN ? [] : [[ours, String(header)] as const])));
  }

  /** Whether it is settled how a folder's tables are read. */
  reads(kind: Folder): boolean {
    return this.of(kind).length > 0 || this.mappingOf(kind).size > 0;
  }

  /** Whether a label was there when a person last checked the settings, so that leaving it out may be their choice. */
  hasSeen(label: string, ...kinds: Folder[]): boolean {
    const columns = this.of(...kinds).flatMap(({ columns }) => [...columns.values()]);
    return columns.some(({ column }) => column.counts.has(label));
  }

  /** The tables that have nearly the same headers as one. */
  twinsOf({ columns }: Export): Placed[] {
    const headers = new Set(columns.map(({ header }) => foldName(header)));
    return this.tables.filter(({ table }) => {
      const shared = table.columns.filter(({ header }) => headers.has(foldName(header))).length;
      return shared >= 0.9 * Math.max(headers.size, table.columns.length);
    });
  }

  private folderOf(section: string, all: Placed[]): Folder {
    if (['scales', 'weights'].includes(section))
      return all.some(({ kind }) => kind === 'scorecards') ? 'scorecards' : 'logs';
    return (Object.keys(DETECTORS) as Folder[]).find((kind) => section in DETECTORS[kind].sections) ?? 'logs';
  }

  /** Whether a finding is about something new, and changes nothing that the settings say or leave out. */
  lacks({ path, value }: Finding, all: Placed[]): boolean {
    const [section, key] = path;
    const names = (within: string[]): string[] => Object.keys(this.at(within) ?? {}).map(foldLabel);
    if (section === 'exchange_rates' && key === this.at(['currency'])) return false;
    if (section === 'locations')
      return !names([section]).includes(foldLabel(key)) && !this.hasSeen(key, 'offers', 'employees');
    if (GENERAL.includes(section)) return this.at(path) === undefined;
    const kind = this.folderOf(section, all);
    if (!Array.isArray(value))
      return !this.reads(kind) && this.at(['pay', 'scales'].includes(section) ? [section, key] : path) === undefined;
    const isStatus = path.at(-2) === 'statuses';
    const listed = this.at(isStatus ? path.slice(0, -1) : path);
    if (textsIn(listed).some((text) => foldLabel(text) === foldLabel(value[0]))) return false;
    if (!this.reads(kind)) return true;
    const isStage = listed !== undefined && /stages$/.test(path[path.length - 1]) && value[0] !== FILL_IN;
    return (isStatus || isStage) && !this.hasSeen(value[0], kind);
  }
}
