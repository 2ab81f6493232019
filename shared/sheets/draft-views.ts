import type { Judgement } from '../desk/judge.ts';
import { describeReason, VERDICT_TEXT } from '../desk/reasons.ts';
import type { DeskPackage } from '../desk/role.ts';
import { type Content, html, list, type Markup } from '../report/markup.ts';
import { chanceWithInterval, roughChance, wholePercent } from '../text/format.ts';
import { chanceOf } from './chance.ts';
import { costText, itemLabel, itemText, packageList } from './package-views.ts';
import { worthOf } from './same-worth.ts';
import type { SheetData, SheetJob } from './sheet-types.ts';

/** What a candidate asks for one role, judged. */
export interface Draft extends DeskPackage, Judgement {
  job: SheetJob;
  roleId: string;
  isCompeting: boolean;
}

export const UNCHECKED =
  'This page cannot see the budget or other people’s offers for the job. qoffer check looks at both.';

function chanceText({ odds }: SheetData, { job, isCompeting }: Draft, amounts: number[]): string {
  const { mean, low, high } = chanceOf(odds, job, amounts, isCompeting);
  return chanceWithInterval(mean, low, high);
}

function describeCompeting({ competingRecord }: SheetData, { isCompeting }: Draft): string {
  if (competingRecord === 'none')
    return isCompeting ? 'Past offers do not show what a competing offer does, so this chance leaves it out.' : '';
  if (!isCompeting) return 'That is with no competing offer.';
  return `That is with a competing offer${competingRecord === 'amount' ? ', taken to match the opening salary' : ''}.`;
}

/** The gap is between the costs as they are shown, so that it adds up. */
function costAgainst(job: SheetJob, cost: number, other: number, name: string): string {
  const gap = Math.round(cost) - Math.round(other);
  return `${costText(job, cost)} a year${gap === 0 ? '' : `, ${costText(job, Math.abs(gap))} ${gap > 0 ? 'more' : 'less'} than ${name}`}`;
}

/** The verdict with its reasons, the cost and the chance. */
export function verdictView(data: SheetData, draft: Draft): Markup {
  const { job, verdict, reasons, amounts, cost, isCompeting } = draft;
  const [chance, atOpening] = [amounts, job.opening.amounts].map((one) => chanceText(data, draft, one));
  return html`<div class="judged ${verdict}">
    <p class="verdict">${VERDICT_TEXT[verdict]}</p>
    ${list(
      'points',
      reasons.map((reason) => describeReason(reason, job)),
    )}
    <p>With a salary of ${itemText(job, amounts, job.plan.salary)}, it costs ${costAgainst(job, cost, job.opening.cost, 'the opening offer')}.</p>
    <p>A typical finalist’s chance of accepting is <b>${chance}</b>${chance !== atOpening && `, against ${atOpening} at the opening offer`}.
    ${describeCompeting(data, draft)}
    ${data.run.pastOffers === 0 ? 'With no past offers, it is only an assumption.' : chanceOf(data.odds, job, amounts, isCompeting).isUntried && 'Few past offers were this far from the usual pay.'}
    It does not say what this person needs.</p>
  </div>`;
}

function describeWorths({ worths }: SheetData, { plan }: SheetJob): Content {
  const parts = plan.items.flatMap(({ name, cash, type }, k) => {
    const percent = `${Number((100 * worths[k].worth).toPrecision(2))}%`;
    const worth = cash
      ? `${percent} of its yearly amount`
      : `${percent} of pay${type === 'binary' ? '' : ' for each unit'}`;
    return k === plan.salary
      ? []
      : `${itemLabel(name)} counts as ${worth} (${wholePercent(worths[k].priorShare)} assumption).`;
  });
  return html`<p class="note">The worth is a typical candidate’s, so ask what matters to this one. ${parts.join(' ')}</p>`;
}

function describeShortfall({ worths }: SheetData, { job, amounts }: Draft): Content {
  const share = 1 - worthOf(job.plan, worths, job.ceiling.amounts) / worthOf(job.plan, worths, amounts);
  return share > 0 && `The ceiling package is worth ${roughChance(share)} less than what is asked.`;
}

/** A draft that is within, and as cheap as any of its worth, needs no such part. */
export function waysView(data: SheetData, draft: Draft, ways: DeskPackage[]): Content {
  const { job } = draft;
  if (ways.length === 0 && draft.verdict === 'within') return null;
  const shown = ways.map(
    (way, k) => html`<div class="way">
      ${packageList(job, way)}
      <p>${costAgainst(job, way.cost, draft.cost, 'what is asked')}. Chance ${chanceText(data, draft, way.amounts)}.</p>
      <button type="button" data-way="${`${k}`}">Try package ${`${k + 1}`}</button>
    </div>`,
  );
  return html`<h3>The same worth within the ceiling</h3>
    ${ways.length > 0 ? shown : html`<p>No package was found that is worth as much and takes back nothing from the opening offer. ${describeShortfall(data, draft)}</p>`}
    ${job.plan.items.length > 1 && describeWorths(data, job)}`;
}
