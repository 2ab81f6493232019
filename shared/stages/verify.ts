// Runs the final packages on one batch of scenarios that the search never saw, and leaves the counts.
export { runBatch as verify } from '../pipeline/fan-out.ts';
