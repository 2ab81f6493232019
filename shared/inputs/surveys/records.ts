import type { Place } from '../../errors.ts';
import type { SurveyTask } from '../../model/worth/survey-likelihood.ts';
import type { RowAudit } from '../company/rows.ts';

export interface Respondent {
  /** A hash of their id, by which a later export that repeats them is known. It is dropped once the tables are merged. */
  key: number | null;
  tasks: SurveyTask[];
  /** How many rows of the file are theirs. */
  rows: number;
}

/** A task of design.csv. */
export interface DesignedTask {
  /** In capitals. */
  question: string;
  options: number[][];
  place: Place;
}

/** A row of answers to a designed survey. Each pick is the position of an option, under its question's header. */
export interface AnswerSheet {
  key: number | null;
  picks: [question: string, option: number][];
  place: Place;
}

/** One file of a survey. It holds no id and no column but the packages and the choices. */
export interface SurveyTable {
  file: string;
  audit: RowAudit;
  /** Whether its rows are accounted for as an offer log, which markets learn from. */
  countedElsewhere?: boolean;
  respondents?: Respondent[];
  design?: DesignedTask[];
  answers?: { questions: string[]; sheets: AnswerSheet[] };
}
