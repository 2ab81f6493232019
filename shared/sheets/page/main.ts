import { judgeDraft } from '../../desk/judge.ts';
import type { DeskPackage } from '../../desk/role.ts';
import { html } from '../../report/markup.ts';
import { fill, find } from '../../report/page/elements.ts';
import { type Draft, UNCHECKED, verdictView, waysView } from '../draft-views.ts';
import { titleOf } from '../package-views.ts';
import { sameWorthWays } from '../same-worth.ts';
import type { SheetData } from '../sheet-types.ts';
import { APPROVAL_FORM, clearRequest, startApproval } from './approval.ts';
import { box } from './boxes.ts';
import { type PackageForm, packageForm } from './package-form.ts';

const data: SheetData = JSON.parse(find('#sheet-data').textContent ?? '');
const roles = data.jobs.flatMap((job) => job.roles.map(({ id }) => ({ id, job })));

const options = roles.map(({ id, job }) => html`<option>${id}: ${titleOf(job)}</option>`);
fill(
  find('#picker'),
  box('role', 'Role', (attributes) => html`<select ${attributes}>${options}</select>`),
);
fill(
  find('#draft'),
  html`<h2>What the candidate asks</h2>
    <div id="asked">
      <p class="note">Type the whole salary, or a raise on the opening offer with a plus sign before it.</p>
      <div class="boxes" id="items"></div>
      <label class="switch"><input type="checkbox" role="switch" id="competing" autocomplete="off">Has a competing offer</label>
    </div>
    <div id="verdict" role="status" tabindex="-1"></div>
    <div id="ways"></div>
    ${APPROVAL_FORM}
    <p class="note">${UNCHECKED}</p>
    <button type="button" id="reset">Start again</button>`,
);

const [picker, competing] = [find<HTMLSelectElement>('#role'), find<HTMLInputElement>('#competing')];
const followDraft = startApproval(data);
let form: PackageForm;
let ways: DeskPackage[] = [];

/** Everything below the boxes follows them, and is gone while one cannot be read. */
function judge(): void {
  const { id: roleId, job } = roles[picker.selectedIndex];
  const amounts = form.read();
  const draft: Draft | undefined = amounts && {
    ...judgeDraft(job, amounts),
    ...{ job, roleId, amounts, isCompeting: competing.checked },
  };
  ways = amounts ? sameWorthWays(job, data.worths, amounts) : [];
  fill(
    find('#verdict'),
    draft ? verdictView(data, draft) : html`<p class="judged">Correct the marked box to get a verdict.</p>`,
  );
  fill(find('#ways'), html`${draft && waysView(data, draft, ways)}`);
  followDraft(draft);
}

function startRole(): void {
  const { job } = roles[picker.selectedIndex];
  for (const [k, card] of document.querySelectorAll('.job-card').entries())
    card.classList.toggle('other', data.jobs[k] !== job);
  form = packageForm(find('#items'), job);
  competing.checked = false;
  clearRequest();
  judge();
}

picker.addEventListener('change', startRole);
find('#asked').addEventListener('input', judge);
find('#reset').addEventListener('click', () => {
  startRole();
  find('#items input').focus();
});
find('#ways').addEventListener('click', ({ target }) => {
  const way = (target as HTMLElement).dataset.way;
  if (way === undefined) return;
  form.show(ways[Number(way)].amounts);
  judge();
  find('#verdict').focus();
});
startRole();
