// Runs one batch of the search's offers on one batch of its scenarios, and leaves the counts.
export { runBatch as evaluate } from '../pipeline/fan-out.ts';
