import type { Applications } from '../logs/applications.ts';
import type { ChoiceLog, LabelList } from '../logs/choice-log.ts';
import { KeyIndex, NOT_FOUND, pairKey } from '../logs/key-index.ts';
import { currentDecisions } from '../logs/merge.ts';
import type { Job } from './records.ts';

export interface JoinableLog {
  log: ChoiceLog;
  applications: Applications;
}

/** What a search may find in place of a finalist's number. */
export const [NO_APPLICATION, NOT_FINALIST, AMBIGUOUS] = [NOT_FOUND, -2, -3];

type IdKind = 'application' | 'candidate';

/**
 * Finds the finalist whom a scorecard or an offer is about. The finalists' rows of all the logs are numbered in the order
 * of the files.
 */
export class ApplicationIndex {
  readonly logs: JoinableLog[];
  /** The number of each log's first finalist, and then the count of all. */
  readonly offsets: number[] = [0];
  /**
   * For each finalist's row, the number by which its application is known: that of its last row in the decision. It is
   * NOT_FINALIST where a later file repeats the decision.
   */
  readonly latest: Int32Array;
  private readonly decisions: Int32Array;
  private readonly rows: number;
  private readonly indexes: (KeyIndex | undefined)[] = [];

  /** The logs come in the order of their files. */
  constructor(logs: JoinableLog[]) {
    this.logs = logs;
    for (const { applications } of logs) this.offsets.push(this.finalists + applications.outcome.length);
    this.rows = logs.reduce((sum, { applications }) => sum + applications.decision.length, 0);
    this.latest = new Int32Array(this.finalists).fill(NOT_FINALIST);
    this.decisions = new Int32Array(this.finalists);
    const { current } = currentDecisions(logs.map(({ log }) => log));
    for (const [f, { applications }] of logs.entries()) {
      const { application, candidate, start } = applications;
      const [offset, lastRows] = [this.offsets[f], new KeyIndex(applications.outcome.length)];
      for (let d = 0; d < current[f].length; d++) {
        for (let at = start[d + 1] - 1; current[f][d] && at >= start[d]; at--) {
          const key = pairKey(application?.[at] || (candidate?.[at] ?? Number.NaN), d);
          const last = Math.max(at, lastRows.get(key));
          lastRows.set(key, last);
          this.latest[offset + at] = offset + last;
          this.decisions[offset + at] = d;
        }
      }
    }
  }

  /** The log that has a finalist. */
  logOf(finalist: number): JoinableLog {
    return this.logs[this.offsets.findLastIndex((offset) => offset <= finalist)];
  }

  jobOf(finalist: number): Job {
    const { log, applications } = this.logOf(finalist);
    const label = ({ codes, labels }: LabelList): string | null => labels[codes[this.decisions[finalist]]] || null;
    return { family: label(applications.family), level: label(log.level), location: label(applications.location) };
  }

  get finalists(): number {
    return this.offsets[this.offsets.length - 1];
  }

  /** Whether any log has such ids. */
  has(kind: IdKind): boolean {
    return this.logs.some(({ applications }) => applications[kind]);
  }

  /** Only the indexes that some table asks for are built. A finalist's application hides the person's others. */
  private indexBy(kind: IdKind, inDecision: boolean, lackingIds = false): KeyIndex {
    const slot = Number(kind === 'candidate') + 2 * Number(inDecision) + 4 * Number(lackingIds);
    const known = this.indexes[slot];
    if (known) return known;
    const index = new KeyIndex(this.has(kind) ? this.rows : 0);
    for (const [f, { applications }] of this.logs.entries()) {
      const { [kind]: ids, application, decision, outcome } = applications;
      for (let at = 0; ids && at < ids.length; at++) {
        if (lackingIds && application?.[at]) continue;
        const key = inDecision ? pairKey(ids[at], decision[at]) : ids[at];
        const before = index.get(key);
        const found = at < outcome.length ? this.latest[this.offsets[f] + at] : NOT_FINALIST;
        if (before === NO_APPLICATION || before === NOT_FINALIST) index.set(key, found);
        else if (found !== NOT_FINALIST && found !== before) index.set(key, AMBIGUOUS);
      }
    }
    this.indexes[slot] = index;
    return index;
  }

  /**
   * An id that is not given is NaN. The decision settles between the applications that an id leaves open. With
   * `ofDecision`, a person's application to any other decision is no match.
   */
  find(application: number, candidate: number, decision: number, ofDecision: boolean): number {
    const placed = !Number.isNaN(decision);
    if (!Number.isNaN(application)) {
      const found = this.indexBy('application', false).get(application);
      if (found === AMBIGUOUS && placed) return this.indexBy('application', true).get(pairKey(application, decision));
      if (found !== NO_APPLICATION) return found;
    }
    if (Number.isNaN(candidate)) return NO_APPLICATION;
    // Once an application's id is not found, the person can only match an application that shows no id.
    const lackingIds = !Number.isNaN(application);
    const found = placed
      ? this.indexBy('candidate', true, lackingIds).get(pairKey(candidate, decision))
      : NO_APPLICATION;
    if (found !== NO_APPLICATION || (placed && ofDecision)) return found;
    return this.indexBy('candidate', false, lackingIds).get(candidate);
  }
}
