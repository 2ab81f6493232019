import * as z from 'zod';

// What the stages pass to each other. No message grows with the data: that stays in the store.

const index = z.number().int().min(0);

/** One try at a run. Its id names its scratch space, so two tries never share a file. */
export const attempt = z.object({
  // On AWS it is the execution's name, which may hold characters that do not belong in a key.
  attempt: z
    .string()
    .min(1)
    .max(480)
    .transform((name) => name.replace(/[^\w-]/g, (sign) => `_${sign.charCodeAt(0).toString(16)}`)),
});
export type Attempt = z.output<typeof attempt>;

export const runMessage = attempt.extend({ run_id: z.string() });
export type RunMessage = z.output<typeof runMessage>;

/** One of the parallel calls of a Map. */
export const partMessage = runMessage.extend({ part: index });
export type PartMessage = z.output<typeof partMessage>;

export const publishMessage = runMessage.extend({ unchanged: z.boolean().optional() });
export type PublishMessage = z.output<typeof publishMessage>;

export const marketMessage = runMessage.extend({ market: index });
export type MarketMessage = z.output<typeof marketMessage>;

/** What failed: one market, one batch of requisitions, or else the whole attempt. */
export const failureSite = attempt.extend({ market: index.optional(), batch: index.optional() });
export type FailureSite = z.output<typeof failureSite>;

/** One turn of a market's loop. */
export const turn = marketMessage.extend({ turn: index });
export type Turn = z.output<typeof turn>;

export const turnPart = turn.extend({ part: index });
export type TurnPart = z.output<typeof turnPart>;

/** A stage's answer when a Map comes next. */
export type FanOut<T> = T & { parts: { part: number }[] };

export type Pinned = FanOut<RunMessage> & { unchanged: boolean };
/** `parts` are the fits, and `resamples` the bootstrap's batches. */
export type Sorted = FanOut<RunMessage> & { resamples: { part: number }[] };
/** `parts` are the markets, and `batches` the batches of requisitions. */
export type Planned = FanOut<RunMessage> & { batches: { part: number }[] };
/** `reused` says that an earlier run has answered for this market already. */
export type Prepared = Turn & { reused: boolean };
export type Moved = FanOut<Turn> & { done: boolean };

export interface Published {
  run_id: string;
  status: 'succeeded' | 'partial';
  unchanged: boolean;
  /** The warnings of this attempt, where it made an earlier run the latest again on fewer inputs. */
  lost?: { warnings: string[]; warning_codes: string[] };
}
