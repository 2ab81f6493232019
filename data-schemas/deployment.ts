import * as z from 'zod';

// What the stack, its functions and the command line agree on.

/** The state machine is named after its bucket, which is how `qoffer run s3://BUCKET` finds it. */
export const stateMachineName = (bucket: string): string => `qoffer-${bucket}`;

export const METRICS_NAMESPACE = 'qoffer';

/** The error of an execution that published without some of its markets. Its cause is the `Published` message. */
export const MARKETS_FAILED = 'MarketsFailed';

const positive = z.coerce.number().positive();

export const stageEnvironment = z.object({
  QOFFER_BUCKET: z.string(),
  QOFFER_LEAST_SECONDS: positive,
  QOFFER_LONGEST_SECONDS: positive,
  QOFFER_MOST_PARTS: positive,
});

export const starterEnvironment = z.object({ QOFFER_STATE_MACHINE: z.string(), QOFFER_WINDOW_SECONDS: positive });

export const watcherEnvironment = z.object({
  QOFFER_BUCKET: z.string(),
  QOFFER_SCHEDULE: z.string(),
  QOFFER_TIME_ZONE: z.string(),
});

/** The watcher's metric, which is 1 while the latest run is older than the schedule allows. */
export const CYCLE_MISSED = 'CycleMissed';

/** An EventBridge event about an object, or anything else, which is taken as the schedule. */
export const trigger = z.object({
  source: z.string().optional(),
  detail: z
    .object({
      object: z.object({ key: z.string() }).optional(),
      reason: z.string().optional(),
      'deletion-type': z.string().optional(),
    })
    .optional(),
});

/** The input of an execution. */
export const runRequest = z.object({
  /** The execution waits until then before it pins the inputs. */
  not_before: z.iso.datetime().optional(),
  seed: z.number().int().min(0).optional(),
});
export type RunRequest = z.output<typeof runRequest>;

/** How an execution began. Every message of the execution carries it. */
export const origin = z.object({
  /** The build that the state machine was deployed with. */
  build: z.string(),
  /** For a run that gives way to later uploads: a digest of the inputs' listing, and the time until which it does. */
  yields: z.object({ inputs: z.string(), until: z.number() }).optional(),
});
export type Origin = z.output<typeof origin>;

/** The file in which a build leaves its id for the stack. */
export const BUILD_ID_FILE = 'dist/build-id';

/** What a Catch passes on. */
export const caught = z.object({ Error: z.string(), Cause: z.unknown().optional() });
export type Caught = z.output<typeof caught>;
