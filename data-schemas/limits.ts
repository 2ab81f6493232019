const MiB = 1024 * 1024;

/** The sizes past which input is refused. docs/reference/limits.md states them for users, and bench/limits measures each. */
export const LIMITS = {
  fileBytes: 2048 * MiB,
  inputBytes: 8192 * MiB,
  unpackedBytes: 4096 * MiB,
  /** For what is held in memory whole: an XLSX or Arrow file unpacked, or a Parquet row group's mapped columns. */
  heldBytes: 400 * MiB,
  /** In one file, and in all logs together. */
  rows: 12_000_000,
  /** The mapped columns of one table as they are read: 8 bytes a number or an id, 4 a text, and each distinct text once. */
  tableBytes: 1400 * MiB,
  /** Rows times competencies or items, in all logs together. */
  ratings: 100_000_000,
  /** Logs that join to scorecards, offers or requisitions are indexed, and their ratings are held three times. */
  joinedFinalists: 2_000_000,
  joinedRatings: 20_000_000,
  pastOffers: 200_000,
  /** The open ones. `publish` holds about 200 rows for each. */
  requisitions: 10_000,
  /** In a table of past offers, benchmarks, bands or requisitions, whose every row becomes an object. */
  recordRows: 500_000,
  /** Five tables' names for each of 20,000 job titles. */
  crosswalkRows: 100_000,
  surveyAnswers: 100_000,
  /** In the tables of a warehouse copy that are read. Every row is held in memory during the join. */
  warehouseRows: 2_000_000,
  badRows: 1_000_000,
  rowCharacters: 1_000_000,
  fieldCharacters: 1000,
  documentBytes: 16 * MiB,
  yamlDepth: 32,
  yamlAliases: 10_000,
  inputFiles: 2000,
  logFiles: 500,
  markets: 1000,
  groups: 2000,
  candidates: 10_000,
  employers: 1000,
  pairs: 2_500_000,
  /** Rows of the table `matches`, in equal shares for the markets. Writing more would outlast a function's 15 minutes. */
  matchRows: 40_000_000,
  items: 20,
  competencies: 100,
  openings: 10_000,
  workers: 256,
  batches: 32,
  particles: 1000,
  iterations: 300,
  scenarios: 1_000_000,
  draws: 10_000,
  bootstrap: 5000,
  /** Groups times `bootstrap`: `plan` holds every resample's fits. */
  resamples: 1_000_000,
  /** One group's finalists times `imputations`, where any rating is missing: its fit holds every version. */
  imputedUtilities: 25_000_000,
  attributes: 100,
  criteria: 15,
  experts: 1000,
  variations: 20,
  /** Each round of replies costs a search for every one of them. */
  responders: 50,
  /** The likelihood of a decision sums over the subsets of its hires. */
  hiresInDecision: 10,
} as const;

export const mebibytes = (bytes: number): string => `${bytes / MiB} MiB`;

/** The hours that a full week can have. */
export const FULL_WEEK = { min: 10, max: 80 };
