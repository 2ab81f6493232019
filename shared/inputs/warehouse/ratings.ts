import type { Settings } from '../../../data-schemas/settings.ts';
import { meansMissing } from '../../formats/tables/numbers.ts';
import { foldName } from '../../text/labels.ts';
import { warning } from '../../warnings/warning.ts';
import { type Scored, type Scorer, scorerOf } from '../logs/scales.ts';
import type { JoinAccount } from './account.ts';
import type { ApplicationRecord, Rating, ScorecardRecord } from './records.ts';
import type { WarehouseRow } from './row.ts';

export interface ScoredRating {
  row: WarehouseRow;
  application: ApplicationRecord;
  stage: string;
  attribute: string;
  /** From 0 to 1. */
  score: number;
}

const isGiven = (rating: Rating | null): rating is Rating => rating !== null && !meansMissing(rating.value.text);

/** The stage that the tables give, else the one at which the application then stood, else the interview's name. */
function stageOf({ stage, time, application, interview }: ScorecardRecord): string {
  const entered = time === null ? undefined : application.history.findLast((entry) => entry.time <= time);
  return stage || entered?.stage || interview;
}

/** Interviewers often skip the attributes, and the overall recommendation then says more. */
function readsAttributes(cards: ScorecardRecord[], { warehouse }: Settings, account: JoinAccount): boolean {
  if (warehouse?.ratings) return warehouse.ratings === 'attributes';
  const rated = cards.filter(({ attributes }) => attributes.some(isGiven)).length;
  const enough = 2 * rated >= cards.filter(({ overall }) => isGiven(overall)).length;
  if (rated > 0 && !enough)
    account.warn(warning('warehouse_overall_ratings_read', { rated, scorecards: cards.length }));
  return enough;
}

/** Scores each rating on its system's scale, or on that which `scales` gives its attribute. */
export function scoreRatings(cards: ScorecardRecord[], settings: Settings, account: JoinAccount): ScoredRating[] {
  const byAttribute = readsAttributes(cards, settings, account);
  const ownScales = new Map([...(settings.scales ?? [])].map(([name, scale]) => [foldName(name), scale]));
  const scorers = new Map<Rating['scale'], Scorer>();
  const scoreOf = ({ attribute, value: { text }, scale: usual }: Rating): Scored => {
    const scale = (ownScales.size > 0 && ownScales.get(foldName(attribute))) || usual;
    const scorer = scorers.get(scale) ?? scorerOf(scale);
    scorers.set(scale, scorer);
    return scorer(scale.levels || Number.isNaN(Number(text)) ? text : Number(text));
  };
  return cards.flatMap((card) => {
    const given = (byAttribute ? card.attributes : [card.overall]).filter(isGiven);
    for (const rating of card.attributes)
      if (rating.value.row !== card.row) rating.value.row.fate = byAttribute ? 'no_rating' : 'not_needed';
    if (given.length === 0) card.row.fate = 'no_rating';
    const scored = given.map((rating) => ({ ...rating, score: scoreOf(rating) }));
    for (const { value, score } of scored) if (typeof score !== 'number') value.row.reject(value.column, score.fault);
    const stage = stageOf(card);
    return scored.flatMap(({ attribute, value: { row }, score }) =>
      typeof score !== 'number' || row.fate === 'rejected'
        ? []
        : { row, application: card.application, stage, attribute, score },
    );
  });
}
