/** How the work is shared out. None of it changes a result. */
export interface Sharing {
  /** The threads to use. By default, one for each core. */
  workers?: number;
  /** Forces this many batches of offers, each on this many batches of scenarios. */
  batches?: number;
  /** Told what is going on. Its words may change between releases. */
  onProgress?: (message: string) => void;
}

export interface RunOptions extends Sharing {
  /** Overrides the seed in the settings. */
  seed?: number;
}
