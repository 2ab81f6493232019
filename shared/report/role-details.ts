import { currencyOf } from '../results/offer.ts';
import { counted, roughChance } from '../text/format.ts';
import { marketTables, whyMarket } from './markets.ts';
import { type Content, html, list } from './markup.ts';
import { rating } from './offer-views.ts';
import type { PageRole, RoleDetails } from './page-types.ts';
import { advisedSalary, curvesOf, hiringNote, noiseSaving, percentileRules, whyRequisition } from './requisitions.ts';
import type { Role } from './role.ts';
import { detailsBody, foldedRole } from './role-views.ts';
import { MOST_ON_SHEET } from './summary.ts';
import { restNote, writtenOf } from './written-roles.ts';

/** A caution about all of several requisitions is not about this one, and stays in the appendix. */
function roleWarnings({ ranked }: Role, requisitions: number): Content {
  const own = ranked.filter(
    ({ rank, roles }) =>
      rank === 'decision' || (rank === 'caution' && (requisitions < 2 || roles.length !== requisitions)),
  );
  const unlisted = own.filter(({ headline }) => headline === null).length;
  return list('warnings', [
    ...own.map(({ headline }) => headline),
    unlisted > 0 &&
      html`The appendix has <a href="#warnings">${counted(unlisted, 'caution')}</a> on what was assumed for this role.`,
  ]);
}

export function detailsOf(roles: Role[], runCurrency: string | null): RoleDetails[] {
  const requisitions = roles.filter(({ market }) => !market);
  const curves = curvesOf(requisitions);
  return roles.map((role): RoleDetails => {
    const { advice, market } = role;
    const currency = currencyOf(role.line, runCurrency);
    const hires: RoleDetails['hires'] = role.hires.likeliest.map(({ candidate_id, probability, employer_utility }) => [
      candidate_id,
      Math.round(1000 * probability) / 1000,
      roughChance(probability),
      rating(employer_utility),
    ]);
    const others = role.hires.hasOthers ? 'Other candidates are less likely. ' : '';
    if (market)
      return {
        hires,
        hiringNote: `${others}Somebody is hired with a chance of ${roughChance(market.hire_probability)}${market.hire_assumed ? ', which is assumed: some or all candidates cannot decline' : ''}.`,
        why: html`${whyMarket(market, currency)}`.source,
        after: html`${roleWarnings(role, 0)}${marketTables(market, currency)}`.source,
      };
    return {
      curve: curves.get(role),
      percentiles: percentileRules(role),
      recommended: [advisedSalary(role), advice.accept_probability ?? 0],
      hires,
      hiringNote: others + hiringNote(advice),
      saving: noiseSaving(advice, currency),
      why: html`${whyRequisition(role, currency)}`.source,
      after: html`${roleWarnings(role, requisitions.length)}`.source,
    };
  });
}

export function detailsSection(roles: PageRole[], details: RoleDetails[], currency: string | null): Content {
  const isOpen = roles.length <= MOST_ON_SHEET.roles;
  const written = writtenOf(roles).map((role, k) =>
    foldedRole(role.line, detailsBody(role, details[k], currency), isOpen),
  );
  return roles.length > 0 && html`<div id="details">${written}</div>${restNote(roles)}`;
}
