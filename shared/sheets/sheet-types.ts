import type { DeskJob, DeskPackage } from '../desk/role.ts';
import type { Rule } from '../model/acceptance/quadrature.ts';

// All that a sheet holds. Each field is copied by name, so that nothing else of a run can reach the page.

/** For each draw, the logit at the opening offer and the effect of pay. */
export interface OpeningDraws {
  logits: number[];
  slopes: number[];
}

export interface JobOdds {
  /** The gaps in log pay from the opening offer between which most past offers lie, rounded. */
  reach: [number, number];
  /** Without a competing offer, or for a typical finalist where past offers do not record one. */
  alone: OpeningDraws;
  competing?: OpeningDraws;
}

/** The draws that every job shares. None is about a job. */
export interface TeamOdds {
  beyond: number[];
  people?: Rule[];
  /** For each item, the draws of its departure in worth. */
  departures: number[][];
}

/** The roles of one job that have the same packages. */
export interface SheetJob extends DeskJob {
  roles: { id: string; openings: number }[];
  opening: DeskPackage;
  ceiling: DeskPackage;
  isCut: boolean;
  /** The packages that a candidate may choose instead of the opening offer. */
  menu: DeskPackage[];
  odds: JobOdds;
}

export interface SheetOwner {
  /** `nobody` has the roles with neither a recruiter nor a manager. */
  kind: 'recruiter' | 'manager' | 'nobody';
  name: string | null;
}

/** An item's median worth, as the table `item_worth` has it. The salary's is 1. */
export interface SheetWorth {
  worth: number;
  priorShare: number;
}

export interface SheetData {
  owner: SheetOwner;
  run: { id: string; inputsAt: string; version: string; pastOffers: number };
  jobs: SheetJob[];
  odds: TeamOdds;
  /** In the order of the plan's items. */
  worths: SheetWorth[];
  /** What past offers record of a competing offer. */
  competingRecord: 'none' | 'flag' | 'amount';
}
