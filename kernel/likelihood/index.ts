// The likelihood of a hiring log, and the search for its maximum. This is AssemblyScript, which scripts/kernel.ts
// compiles to WebAssembly. shared/model/calibration/kernel.ts lays the log out in memory.

export { evaluate, locate } from './likelihood';
export { maximize } from './newton';
