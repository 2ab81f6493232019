import { describeBudget, totalCost } from '../../results/offer.ts';
import { counted, signed } from '../../text/format.ts';
import { money } from '../../text/money.ts';
import { cellsOf, html, named } from '../markup.ts';
import { type ListedLine, lineFields, offerFigures, totalTiles } from '../offer-views.ts';
import type { PageData, PageRole } from '../page-types.ts';
import { controlsOf, type Trial } from './controls.ts';
import { create, fill, find } from './elements.ts';

/** A role in the page. `shown` is its line, or the what-if that stands in for it. */
export interface LiveRole extends PageRole {
  shown: ListedLine;
  row: HTMLElement;
  details: HTMLDetailsElement;
}

/** Returns a function that brings the totals up to date, and says on every screen and sheet that they are a what-if. */
function watchTotals(roles: LiveRole[], data: PageData): () => void {
  const { currency, budget } = data;
  const banner = create(
    html`<aside id="trying" hidden><span role="status"></span> <button type="button">Reset all</button></aside>`,
  );
  find('main').prepend(banner);
  find('button', banner).addEventListener('click', () => {
    for (const form of document.forms) form.reset();
  });
  const tiles = find('.totals');
  const trackRecord = find(':scope > :last-child', tiles);
  const recommended = totalCost(roles.map(({ line }) => line));
  return () => {
    const lines = roles.map(({ shown }) => shown);
    const [changed, total] = [roles.filter(({ line, shown }) => line !== shown).length, totalCost(lines)];
    fill(tiles, totalTiles(lines, data));
    tiles.append(trackRecord);
    banner.hidden = changed === 0;
    const change = signed(total - recommended, (size) => money(size, currency));
    fill(
      find('span', banner),
      html`<b>What if</b>, with ${counted(changed, 'role')} changed: <b>${money(total, currency)}</b> in all (${change}). ${describeBudget(total, budget, currency)}.`,
    );
  };
}

function addForm(role: LiveRole, data: PageData, show: (trial?: Trial) => void): void {
  const controls = controlsOf(role, data);
  if (!controls) return;
  const form = create<HTMLFormElement>(
    html`<form class="what-if" autocomplete="off"><fieldset><legend>What if <span class="unseen">for ${named(role.line.market)}</span></legend>${controls.markup}<button type="reset">Reset</button></fieldset></form>`,
  );
  const inputs = [...form.querySelectorAll('input')];
  const state = (): string => inputs.map(({ valueAsNumber, checked }) => `${valueAsNumber} ${checked}`).join();
  const initial = state();
  const update = (trial?: Trial): void => {
    inputs[0].setAttribute('aria-valuetext', controls.describe(trial ?? role.line));
    show(trial);
  };
  // While a box is empty or negative it is marked, and the last figures stay.
  form.addEventListener('input', () => {
    if (inputs.every(({ type, validity }) => type !== 'number' || validity.valid))
      update(state() === initial ? undefined : controls.read(inputs));
  });
  form.addEventListener('reset', () => role.shown === role.line || update());
  form.addEventListener('submit', (event) => event.preventDefault());
  inputs[0].setAttribute('aria-valuetext', controls.describe(role.line));
  find('.offer', role.details).after(form);
}

/** Gives each role its controls when it is first opened, so that a long report opens at once. */
export function addWhatIfs(roles: LiveRole[], data: PageData): void {
  const fields = lineFields(
    roles.map(({ line }) => line),
    data.currency,
  );
  const updateTotals = watchTotals(roles, data);
  const start = (role: LiveRole): void => {
    const { line, details, row } = role;
    const chart = find<Element>('.chart', details);
    addForm(role, data, (trial) => {
      role.shown = trial ? { ...line, offer: trial.offer, flags: ['what if', ...trial.flags] } : line;
      fill(find('.offer', details), offerFigures(role.shown, data.currency, trial?.figures));
      fill(row, cellsOf(role.shown, fields));
      const [drawn, wanted] = [find<Element>('.chart', details), trial?.chart ? create(trial.chart) : chart];
      if (drawn !== wanted) drawn.replaceWith(wanted);
      details.classList.toggle('tried', trial !== undefined);
      updateTotals();
    });
  };
  for (const role of roles) {
    if (role.details.open) start(role);
    else role.details.addEventListener('toggle', () => start(role), { once: true });
  }
}
