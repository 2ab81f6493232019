import { jobTitle, totalCost } from '../../results/offer.ts';
import { counted, grouped } from '../../text/format.ts';
import { money } from '../../text/money.ts';
import { html } from '../markup.ts';
import { type LineField, lineFields } from '../offer-views.ts';
import { create, fill, find } from './elements.ts';
import { type LiveRole, WHAT_IF } from './what-ifs.ts';

const collator = new Intl.Collator('en', { numeric: true });

/** Roles with no figure stay last. */
function sortRows(roles: LiveRole[], sortKey: LineField['sortKey'], sign: number): void {
  const keyed = roles.map(({ shown, row }) => ({ key: sortKey(shown), row }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return sign * (typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(`${a}`, `${b}`));
  });
  find('#list tbody').append(...keyed.map(({ row }) => row));
}

/** A click on a column's head sorts by it, and another reverses that. */
export function addSorting(roles: LiveRole[], currency: string | null): void {
  const heads = [...document.querySelectorAll('#list th')];
  let sortAgain: (() => void) | undefined;
  for (const [k, { head, sortKey }] of lineFields(
    roles.map(({ line }) => line),
    currency,
  ).entries()) {
    fill(heads[k], html`<button type="button">${head}</button>`);
    find('button', heads[k]).addEventListener('click', () => {
      const sign = heads[k].getAttribute('aria-sort') === 'ascending' ? -1 : 1;
      for (const other of heads) other.removeAttribute('aria-sort');
      heads[k].setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
      sortAgain = () => sortRows(roles, sortKey, sign);
      sortAgain();
    });
  }
  document.addEventListener(WHAT_IF, () => sortAgain?.());
}

/** Whether a word of the text starts so. "cut" does not find "Executive". */
const hasWordStart = (text: string, start: string): boolean =>
  start === '' ||
  text
    .split(start)
    .slice(0, -1)
    .some((before) => !/[a-z]$/.test(before));

/** Narrows the list and the details on the screen. Paper gets every role. */
export function addFilter(roles: LiveRole[], currency: string | null): void {
  const filter = create(html`<div class="filter" role="search">
    <label>Find <input type="search" placeholder="Role, job, place or mark"></label>
    <label><input type="checkbox"> Needs a decision</label>
    <span class="note" role="status"></span></div>`);
  find('#list').prepend(filter);
  const [search, undecided] = filter.querySelectorAll('input');
  const apply = (): void => {
    const words = search.value.toLowerCase().split(/\s+/);
    const kept = roles.filter(({ line, shown, needsDecision, row, details }) => {
      const text = `${line.market} ${jobTitle(line)} ${line.flags} ${shown.flags}`.toLowerCase();
      const matches = words.every((word) => hasWordStart(text, word)) && (needsDecision || !undecided.checked);
      for (const element of [row, details]) element.classList.toggle('filtered', !matches);
      return matches;
    });
    const cost = money(totalCost(kept.map(({ shown }) => shown)), currency);
    find('[role=status]', filter).textContent =
      kept.length < roles.length
        ? `${grouped(kept.length, 0)} of ${counted(roles.length, 'role')}, costing ${cost}`
        : '';
  };
  filter.addEventListener('input', apply);
  document.addEventListener(WHAT_IF, apply);
  // A link must not lead to a role that is hidden.
  document.addEventListener('click', ({ target }) => {
    const anchor = target instanceof Element && target.closest('a')?.hash.slice(1);
    if (!anchor || !document.getElementById(anchor)?.closest('.filtered')) return;
    [search.value, undecided.checked] = ['', false];
    apply();
  });
}
