import type { StageName } from '../../cli/driver/stages.ts';
import { optionsOf } from '../../infra/deployment/options.ts';
import { STAGE_TIMEOUT, STAGES } from '../../infra/stages.ts';

/** A case is met only with a fifth of the memory and of the time to spare. */
export const USABLE_SHARE = 0.8;

/** A stage that stays under both of these is left out of a verdict's line. */
const NOTABLE: Usage = { megabytes: 400, seconds: 2 };

export const DEFAULTS = optionsOf({});

/** A command runs on a laptop, and is held to what a stage that holds tables has. */
type Work = StageName | 'command';

export interface Usage {
  megabytes: number;
  seconds: number;
}

export const holdsTables = (work: Work): boolean => work === 'command' || 'bulky' in STAGES[work];

export const memoryOf = (work: Work): number => (holdsTables(work) ? DEFAULTS.dataMemorySize : DEFAULTS.memorySize);

export const allowanceOf = (work: Work): Usage => ({
  megabytes: Math.floor(USABLE_SHARE * memoryOf(work)),
  seconds: USABLE_SHARE * STAGE_TIMEOUT.toSeconds(),
});

const isWithin = (usage: Usage, most: Usage): boolean =>
  usage.megabytes <= most.megabytes && usage.seconds <= most.seconds;

/** Each stage's peak memory and longest call. */
export class Peaks {
  totalSeconds = 0;
  private readonly peaks = new Map<Work, Usage>();

  add(work: Work, usage: Usage): void {
    const { megabytes, seconds } = this.peaks.get(work) ?? usage;
    this.peaks.set(work, {
      megabytes: Math.max(megabytes, usage.megabytes),
      seconds: Math.max(seconds, usage.seconds),
    });
    this.totalSeconds += usage.seconds;
  }

  fit(): boolean {
    return [...this.peaks].every(([work, usage]) => isWithin(usage, allowanceOf(work)));
  }

  /** The notable stages, and always the largest. One that does not fit is in bold. */
  describe(): string[] {
    const highest = Math.max(...[...this.peaks.values()].map(({ megabytes }) => megabytes));
    return [...this.peaks]
      .filter(([, usage]) => usage.megabytes === highest || !isWithin(usage, NOTABLE))
      .map(([work, usage]) => {
        const text = `${work} ${usage.megabytes.toFixed(0)} MB, ${usage.seconds.toFixed(1)} s`;
        return isWithin(usage, allowanceOf(work)) ? text : `**${text}**`;
      });
  }
}
