import { jobTitle, totalCost } from '../../results/offer.ts';
import { counted, grouped } from '../../text/format.ts';
import { money } from '../../text/money.ts';
import { cellsOf, html, rowOf } from '../markup.ts';
import { type LineField, lineFields } from '../offer-views.ts';
import { create, fill, find } from './elements.ts';
import { RoleWindow } from './role-window.ts';
import { type LiveRole, onWhatIf } from './what-ifs.ts';

/** Roles with no figure stay last. */
function sorted(roles: LiveRole[], sortKey: LineField['sortKey'], sign: number): LiveRole[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const keyed = roles.map((role) => ({ key: sortKey(role.shown), role }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return sign * (typeof a === 'number' && typeof b === 'number' ? a - b : compare(`${a}`, `${b}`));
  });
  return keyed.map(({ role }) => role);
}

/** A click on a column's head sorts by it, and another reverses that. */
function addSorting(roles: LiveRole[], list: RoleWindow<LiveRole>, fields: LineField[]): void {
  const heads = [...document.querySelectorAll('#list th')];
  let sortAgain: (() => void) | undefined;
  for (const [k, { head, sortKey }] of fields.entries()) {
    fill(heads[k], html`<button type="button">${head}</button>`);
    find('button', heads[k]).addEventListener('click', () => {
      const sign = heads[k].getAttribute('aria-sort') === 'ascending' ? -1 : 1;
      for (const other of heads) other.removeAttribute('aria-sort');
      heads[k].setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
      sortAgain = () => list.sort(sorted(roles, sortKey, sign));
      sortAgain();
    });
  }
  onWhatIf(() => sortAgain?.());
}

/** The list of roles. A role with a what-if stays in view, so that Back finds its link wherever its figures sort it. */
export function listWindow(roles: LiveRole[], currency: string | null): RoleWindow<LiveRole> {
  const fields = lineFields(
    roles.map(({ line }) => line),
    currency,
  );
  const list = new RoleWindow(find('#list tbody'), roles, ({ shown }) => rowOf(shown, fields));
  onWhatIf((role) => {
    fill(list.elementOf(role), cellsOf(role.shown, fields));
    list.keep(role, role.shown !== role.line);
  });
  if (roles.length > 1) addSorting(roles, list, fields);
  return list;
}

/** Whether a word of the text starts so. "cut" does not find "Executive". */
const hasWordStart = (text: string, start: string): boolean =>
  start === '' ||
  text
    .split(start)
    .slice(0, -1)
    .some((before) => !/[a-z]$/.test(before));

/** Narrows these lists on the screen, and returns a function that clears the filter. Paper gets every role. */
export function addFilter(roles: LiveRole[], lists: RoleWindow<LiveRole>[], currency: string | null): () => void {
  const filter = create(html`<div class="filter" role="search">
    <label>Find <input type="search" placeholder="Role, job, place or mark"></label>
    <label><input type="checkbox"> Needs a decision</label>
    <span class="note" role="status"></span></div>`);
  find('#list').prepend(filter);
  const [search, undecided] = filter.querySelectorAll('input');
  const apply = (): void => {
    const words = search.value.toLowerCase().split(/\s+/);
    const kept = roles.filter(({ line, shown, needsDecision }) => {
      const text = `${line.market} ${jobTitle(line)} ${line.flags} ${shown.flags}`.toLowerCase();
      return words.every((word) => hasWordStart(text, word)) && (needsDecision || !undecided.checked);
    });
    const passing = new Set(kept);
    for (const list of lists) list.filter((role) => passing.has(role));
    const cost = money(totalCost(kept.map(({ shown }) => shown)), currency);
    find('[role=status]', filter).textContent =
      kept.length < roles.length
        ? `${grouped(kept.length, 0)} of ${counted(roles.length, 'role')}, costing ${cost}`
        : '';
  };
  filter.addEventListener('input', apply);
  onWhatIf(apply);
  return () => {
    [search.value, undecided.checked] = ['', false];
    apply();
  };
}
