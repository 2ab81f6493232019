import type { StageName } from '../../cli/driver/stages.ts';
import type { LIMITS } from '../../data-schemas/limits.ts';
import type { PartMessage } from '../../data-schemas/messages.ts';
import type { Scratch } from '../../shared/store/scratch.ts';

export type LimitName = keyof typeof LIMITS;

/** Takes the place of a stage's call, where the real work before a measured stage would take hours. `call` makes it. */
export type StandIn = (
  scratch: Scratch,
  at: PartMessage,
  call: () => Promise<unknown>,
  share: number,
) => Promise<unknown>;

/** Inputs at some of the limits. */
export interface LimitCase {
  what: string;
  reaches: readonly LimitName[];
  /** Writes a workspace at a share of the full size, and returns its path. */
  write(name: string, share: number): string | Promise<string>;
  /** The run stops where this stage would start, since the limits bear on none from there on. */
  stopsAt?: StageName;
  /** How many calls of that stage are still made. The planner gives each about the same work. */
  lastCalls?: number;
  standIns?: Partial<Record<StageName, StandIn>>;
  /** Whether `total_budget` must cut some packages. */
  isCut?: boolean;
  /** Commands to measure in place of a run, for limits that no stage meets. */
  commands?(workspace: string, share: number): (string | number)[][];
}

/** A share of a limit, as a whole number of at least 1. */
export const part = (share: number, limit: number): number => Math.max(1, Math.floor(share * limit));

export const count = (amount: number): string => amount.toLocaleString('en-US');

export const numbered = (prefix: string, length: number): string[] => Array.from({ length }, (_, k) => `${prefix}${k}`);
