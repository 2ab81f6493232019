import type { Source } from '../formats/source.ts';

/** One version of one stored file. */
export interface Entry {
  key: string;
  size: number;
  /** Changes whenever the content does. */
  tag: string;
  /** Where the store keeps old versions: this one's id. */
  version?: string;
}

/** A folder or a bucket. Keys are relative and use `/`. A reader sees a write whole or not at all. */
export interface Store {
  /** The files under a prefix that ends in `/`, in the order of their keys. */
  list(prefix: string): Promise<Entry[]>;
  /** The current version of a file, in a form that `open` can return to. */
  pin(key: string): Promise<Entry | undefined>;
  /** Reads that very version, or throws InputChangedError. */
  open(entry: Entry): Source;
  read(key: string): Promise<{ bytes: Uint8Array; tag: string } | undefined>;
  /** Takes the bytes whole, or as they come, in which case it never holds them all. */
  write(key: string, bytes: Uint8Array | AsyncIterable<Uint8Array>): Promise<void>;
  /** Writes only if the file still has this tag, or for null, does not exist. Returns whether it wrote. */
  writeIf(key: string, bytes: Uint8Array, tag: string | null): Promise<boolean>;
}

/** What erasing needs beyond what a run does. */
export interface ErasableStore extends Store {
  /** With a version, deletes that version for good. A file that has gone already is no error. */
  remove(entry: Pick<Entry, 'key' | 'version'>): Promise<void>;
  /** The versions under a prefix that were replaced or deleted. A folder keeps none. */
  oldVersions?(prefix: string): Promise<Entry[]>;
}
