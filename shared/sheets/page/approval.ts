import { html, type Markup } from '../../report/markup.ts';
import { fill, find } from '../../report/page/elements.ts';
import type { Draft } from '../draft-views.ts';
import { memoCsv, memoView, type Request } from '../memo.ts';
import type { SheetData } from '../sheet-types.ts';
import { box, showProblem } from './boxes.ts';

/** These keep the memo on one page. */
const LONGEST = { reason: 1000, name: 100 };

const nameBox = (id: string, label: string): Markup =>
  box(id, label, (attributes) => html`<input type="text" ${attributes}>`);

export const APPROVAL_FORM: Markup = html`<div id="approval" hidden>
  <h3>Ask for approval</h3>
  ${box('reason', 'Reason for the exception', (attributes) => html`<textarea ${attributes} rows="3"></textarea>`)}
  <div class="boxes">${nameBox('approver', 'Approver')}${nameBox('reference', 'Your reference, if any')}</div>
  <button type="button" id="print">Print the memo</button><button type="button" id="save">Save as CSV</button>
</div>`;

const control = (id: string): HTMLInputElement => find(`#${id}`);
const typed = (id: string): string => control(id).value.trim();

const readRequest = (): Request => ({
  reason: typed('reason'),
  approver: typed('approver'),
  reference: typed('reference'),
  writtenAt: new Date().toISOString(),
});

const RULES = [
  { id: 'reason', longest: LONGEST.reason, ifEmpty: 'Say why this offer should be an exception.' },
  { id: 'approver', longest: LONGEST.name, ifEmpty: 'Name who is to approve it.' },
  { id: 'reference', longest: LONGEST.name, ifEmpty: '' },
];

/** Gives each box that is wrong its message, and the first of them the focus. */
function checkRequest(): boolean {
  const wrong = RULES.filter(({ id, longest, ifEmpty }) => {
    const { length } = typed(id);
    const problem =
      length === 0
        ? ifEmpty
        : length > longest
          ? `Cut ${length - longest} characters, so that the memo fits one page.`
          : '';
    showProblem(control(id), problem);
    return problem !== '';
  });
  if (wrong.length > 0) control(wrong[0].id).focus();
  return wrong.length === 0;
}

/** The mark of byte order makes Excel read the file as UTF-8. */
function saveCsv(name: string, csv: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob(['\ufeff', csv], { type: 'text/csv;charset=utf-8' }));
  link.download = name;
  link.click();
}

/** Brings APPROVAL_FORM to life. The function that it returns is to be told of each new draft, or that there is none. */
export function startApproval(data: SheetData): (draft: Draft | undefined) => void {
  let current: Draft | undefined;
  const writeMemo = (): void => fill(find('#memo'), current ? memoView(data, current, readRequest()) : html``);
  addEventListener('beforeprint', writeMemo);
  for (const { id } of RULES) control(id).addEventListener('input', () => showProblem(control(id)));
  find('#print').addEventListener('click', () => checkRequest() && print());
  find('#save').addEventListener('click', () => {
    if (!current || !checkRequest()) return;
    const request = readRequest();
    saveCsv(`approval-${request.writtenAt.slice(0, 19).replaceAll(':', '')}.csv`, memoCsv(data, current, request));
  });
  return (draft) => {
    current = draft?.verdict === 'within' ? undefined : draft;
    find('#approval').hidden = !current;
    writeMemo();
  };
}

/** A reason belongs to one candidate, and must not pass to the next. */
export function clearRequest(): void {
  for (const { id } of RULES) {
    control(id).value = '';
    showProblem(control(id));
  }
}
