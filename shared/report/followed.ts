import { FOLLOWED_WITHIN } from '../../data-schemas/tables/backtest.ts';
import type { Row } from '../../data-schemas/tables.ts';
import { wilsonInterval } from '../model/numerics/wilson-interval.ts';
import { counted, grouped, wholePercent } from '../text/format.ts';
import { type Content, html, table } from './markup.ts';

type Outcome = Row<'advice_outcomes'>;

/** A share of fewer offers than this says nothing, and could point to one person. */
const LEAST_OFFERS = 5;

function acceptance(offers: Outcome[]): string {
  if (offers.length < LEAST_OFFERS) return 'too few to say';
  const accepted = offers.filter((offer) => offer.accepted).length;
  const share = accepted / offers.length;
  const { low, high } = wilsonInterval(share, offers.length);
  return `${grouped(accepted, 0)}, or ${wholePercent(share)} (${wholePercent(low)} to ${wholePercent(high)})`;
}

/** The offers that followed earlier advice beside those that did not. It shows no offer's pay. */
export function followedPart(rows: Outcome[]): Content {
  const made = rows.filter(({ accepted }) => accepted !== null);
  if (made.length === 0) return false;
  const groups = [
    { name: 'Followed the advice', offers: made.filter(({ followed }) => followed === true) },
    { name: 'Did not follow it', offers: made.filter(({ followed }) => followed === false) },
  ];
  const untold = made.filter(({ followed }) => followed === null).length;
  const comparison = html`${table(groups, [
    { head: 'Opening salary', cell: ({ name }) => name },
    { head: 'Offers', cell: ({ offers }) => grouped(offers.length, 0), figure: true },
    { head: 'Accepted (95% range)', cell: ({ offers }) => acceptance(offers) },
  ])}
    <p class="note">An offer followed the advice if its opening salary was within ${wholePercent(FOLLOWED_WITHIN)} of it, or of the plan where the budget cut it. This is no experiment: recruiters chose when to depart from the advice, perhaps for the candidates who were hardest to win. So a gap between the groups does not show what the advice did.</p>`;
  return html`<h3>Earlier advice and what followed</h3>
    <p>Roles that earlier runs advised on, and that have since closed, had ${counted(made.length, 'offer')}.
    ${untold > 0 && `${counted(untold, 'offer')} cannot be compared with the advice, for coming before it or for a missing salary.`}</p>
    ${untold < made.length && comparison}`;
}
