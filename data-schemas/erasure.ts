/** The files that an erasure touches, by their keys. */
export interface Erasure {
  /** Tables, manifests, failure records and reports that are written again without the person. */
  rewritten: string[];
  /** The cache and scratch files, which cannot be searched, and files with the id that cannot be written again. */
  deleted: string[];
  /** In a bucket, the replaced or deleted versions that go for good. */
  deleted_versions: { key: string; version: string }[];
}
