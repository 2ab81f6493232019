import { judgeDraft } from '../desk/judge.ts';
import { describeReason } from '../desk/reasons.ts';
import type { AcceptanceModel } from '../pay/offer-terms.ts';
import { type Content, html, list, type Markup, named } from '../report/markup.ts';
import { pageShell } from '../report/page-shell.ts';
import { trackRecordOf } from '../results/track-record.ts';
import { counted, instant } from '../text/format.ts';
import { ratesText } from '../text/local-pay.ts';
import { negotiationPart } from './negotiation.ts';
import type { Caseload } from './owners.ts';
import { bandText, packageTable, runText, titleOf } from './package-views.ts';
import { SHEET_SCRIPT } from './page-script.ts';
import { sheetDataMaker } from './sheet-data.ts';
import type { SheetTables } from './sheet-tables.ts';
import type { SheetData, SheetJob } from './sheet-types.ts';
import { SHEET_STYLE } from './style.ts';

/** A choice costs no more than the opening offer, but one that trades other items for salary may pass the ceiling's. */
function menuApprovals(job: SheetJob): Content {
  return list(
    'points',
    job.menu.map(({ amounts }, k) => {
      const { verdict, reasons } = judgeDraft(job, amounts);
      return (
        verdict !== 'within' &&
        `Choice ${k + 1} needs approval, although it costs no more than the opening offer. ${describeReason(reasons[0], job)} The ceiling limits the salary as well as the cost.`
      );
    }),
  );
}

function jobCard(job: SheetJob): Markup {
  const { roles, opening, ceiling, unit, menu, isCut } = job;
  const ids = roles.map(
    ({ id, openings }, k) =>
      html`${k > 0 && ', '}${named(id)}${openings !== 1 && ` (${counted(openings, 'opening')})`}`,
  );
  const rates = ratesText([{ unit, location: null }], job.currency);
  return html`<section class="job-card">
    <h2>${named(titleOf(job))}</h2>
    <p class="note">${ids}</p>
    ${packageTable(job, [
      ['Opening offer', opening],
      ['Ceiling', ceiling],
    ])}
    <p>${ceiling.cost > opening.cost ? 'You need no approval up to the ceiling’s salary and its cost.' : 'There is no room above the opening offer, so any more needs approval.'}
    ${bandText(job)}
    ${isCut && 'The budget has cut the opening offer.'}</p>
    ${rates && html`<p class="note">${rates}</p>`}
    ${
      menu.length > 0 &&
      html`<h3>The menu</h3>
        <p>Everyone who is offered this job may choose ${menu.length > 1 ? 'one of these' : 'this'} instead of the opening offer.</p>
        ${packageTable(
          job,
          menu.map((one, k) => [`Choice ${k + 1}`, one]),
        )}
        ${menuApprovals(job)}`
    }
  </section>`;
}

function groundsPart(tables: SheetTables, pastOffers: number): Content {
  const record = trackRecordOf(tables);
  return html`<p>A chance is for a typical finalist whose offer opens at that package, with negotiation as usual, and has its 95% interval.
    ${pastOffers > 0 ? `It rests on the team’s ${counted(pastOffers, 'past offer')} and on an assumption of how much pay matters.` : 'The team has no past offers, so it is only an assumption.'}</p>
    <p class="note">${record ? `${record.headline}. ${record.verdict}` : 'The chances have not been tested on past offers.'}</p>`;
}

function pageOf(data: SheetData, team: Content): string {
  const { owner, jobs, run } = data;
  const title = owner.name === null ? 'Offer sheet for roles without a recruiter' : `Offer sheet for ${owner.name}`;
  const body = html`<header>
        <h1>${named(title)}</h1>
        <p class="note">${counted(jobs.flatMap(({ roles }) => roles).length, 'role')} · inputs as of ${instant(run.inputsAt)} · not for candidates</p>
      </header>
      <main>
        <div id="picker"><p>To check what a candidate asks, open this file in a browser that runs scripts.</p></div>
        <div class="desk"><div>${jobs.map(jobCard)}</div><div id="draft"></div></div>
        ${team}
        <div id="memo"></div>
      </main>
      <footer>A ceiling is a policy for the job, and no estimate of what one person needs. Some places do not accept a competing
      offer as a ground for unequal pay, and many ban asking for pay history. This page sends and keeps nothing.<br>${runText(run)}</footer>`;
  return pageShell({ title, style: SHEET_STYLE, body, script: { source: SHEET_SCRIPT, dataId: 'sheet-data', data } });
}

/** Returns a function that writes one person's page. It loads nothing, and its script adds the form and the memo. */
export function sheetWriter(tables: SheetTables, model: AcceptanceModel): (caseload: Caseload) => string {
  const team = html`<div class="desk">
    <section><h2>How negotiation usually goes</h2>${negotiationPart(tables.negotiation)}</section>
    <section><h2>What the chances rest on</h2>${groundsPart(tables, model.posterior.offers)}</section>
  </div>`;
  const dataOf = sheetDataMaker(tables, model);
  return (caseload) => pageOf(dataOf(caseload), team);
}
