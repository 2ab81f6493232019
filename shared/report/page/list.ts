import { jobTitle, totalCost } from '../../results/offer.ts';
import { counted, grouped } from '../../text/format.ts';
import { money } from '../../text/money.ts';
import { html } from '../markup.ts';
import { lineFields } from '../offer-views.ts';
import { create, fill, find } from './elements.ts';
import type { LiveRole } from './what-ifs.ts';

const collator = new Intl.Collator('en', { numeric: true });

/** A click on a column's head sorts by it, and another reverses that. Roles with no figure stay last. */
export function addSorting(roles: LiveRole[], currency: string | null): void {
  const heads = [...document.querySelectorAll('#list th')];
  for (const [k, { head, sortKey }] of lineFields(
    roles.map(({ line }) => line),
    currency,
  ).entries()) {
    fill(heads[k], html`<button type="button">${head}</button>`);
    find('button', heads[k]).addEventListener('click', () => {
      const sign = heads[k].getAttribute('aria-sort') === 'ascending' ? -1 : 1;
      for (const other of heads) other.removeAttribute('aria-sort');
      heads[k].setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
      const keyed = roles.map(({ shown, row }) => ({ key: sortKey(shown), row }));
      keyed.sort(({ key: a }, { key: b }) => {
        if (a === null || b === null) return Number(a === null) - Number(b === null);
        return sign * (typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(`${a}`, `${b}`));
      });
      find('#list tbody').append(...keyed.map(({ row }) => row));
    });
  }
}

/** Narrows the list and the details on the screen. Paper gets every role. */
export function addFilter(roles: LiveRole[], currency: string | null): void {
  const filter = create(html`<div class="filter" role="search">
    <label>Find <input type="search" placeholder="Role, job, level or place"></label>
    <label><input type="checkbox"> Needs a decision</label>
    <span class="note" role="status"></span></div>`);
  find('#list').prepend(filter);
  const [search, undecided] = filter.querySelectorAll('input');
  const apply = (): void => {
    const words = search.value.toLowerCase().split(/\s+/);
    const kept = roles.filter(({ line, needsDecision, row, details }) => {
      const text = `${line.market} ${jobTitle(line)}`.toLowerCase();
      const matches = words.every((word) => text.includes(word)) && (needsDecision || !undecided.checked);
      for (const element of [row, details]) element.classList.toggle('filtered', !matches);
      return matches;
    });
    const cost = money(totalCost(kept.map(({ shown }) => shown)), currency);
    find('[role=status]', filter).textContent =
      kept.length < roles.length
        ? `${grouped(kept.length, 0)} of ${counted(roles.length, 'role')}, costing ${cost}`
        : '';
  };
  // A what-if changes the cost too, and a link must not lead to a role that is hidden.
  for (const event of ['input', 'reset']) document.addEventListener(event, apply);
  document.addEventListener('click', ({ target }) => {
    const anchor = target instanceof Element && target.closest('a')?.hash.slice(1);
    if (!anchor || !document.getElementById(anchor)?.closest('.filtered')) return;
    [search.value, undecided.checked] = ['', false];
    apply();
  });
}
