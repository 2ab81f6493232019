import { currencyOf, describeBudget, salaryUnit, totalCost } from '../../results/offer.ts';
import { counted, signed } from '../../text/format.ts';
import { payRangeText } from '../../text/local-pay.ts';
import { money } from '../../text/money.ts';
import { firstNames } from '../../text/names.ts';
import { optionTiles } from '../market-views.ts';
import { html, named } from '../markup.ts';
import { describeOddsChange, type ListedLine, offerFigures, totalTiles } from '../offer-views.ts';
import type { PageData, PageRole } from '../page-types.ts';
import { type Controls, controlsOf, type Trial } from './controls.ts';
import { create, fill, find } from './elements.ts';

/** A role in the page. `shown` is its line, or the what-if that stands in for it. */
export interface LiveRole extends PageRole {
  shown: ListedLine;
  reset?: () => void;
}

const WHAT_IF = 'what-if';

/** Calls `listener` after any role's `shown` has changed. */
export function onWhatIf(listener: (role: LiveRole) => void): void {
  document.addEventListener(WHAT_IF, (event) => listener((event as CustomEvent<LiveRole>).detail));
}

const hasLowerOdds = ({ line: { offer: before }, shown: { offer: now } }: LiveRole): boolean =>
  now.chance < before.chance - 0.005 || (now.firstChoice?.chance ?? 1) < (before.firstChoice?.chance ?? 0) - 0.005;

/** Keeps the totals up to date, and says on every screen and sheet that they are a what-if. */
export function watchTotals(roles: LiveRole[], data: PageData, focusOn: (role: LiveRole) => void): void {
  const { currency, budget } = data;
  const banner = create(
    html`<div id="trying" hidden><span role="status"></span> <button type="button">Reset all</button></div>`,
  );
  find('main').prepend(banner);
  find('button', banner).addEventListener('click', () => {
    // The button is about to vanish, and the focus must not vanish with it.
    const changed = roles.find(({ line, shown }) => line !== shown);
    for (const { reset } of roles) reset?.();
    if (changed) focusOn(changed);
  });
  const tiles = find('.totals');
  const trackRecord = find(':scope > :last-child', tiles);
  const asRun = totalCost(roles.map(({ line }) => line));
  onWhatIf(() => {
    const lines = roles.map(({ shown }) => shown);
    const [changed, total] = [roles.filter(({ line, shown }) => line !== shown).length, totalCost(lines)];
    const losers = roles.filter(hasLowerOdds).map(({ line }) => line.market);
    fill(tiles, totalTiles(lines, data));
    tiles.append(trackRecord);
    banner.hidden = changed === 0;
    const change = total === asRun ? 'no change' : signed(total - asRun, (size) => money(size, currency));
    fill(
      find('span', banner),
      html`<b>What if</b>, with ${counted(changed, 'role')} changed: <b>${money(total, currency)}</b> in all (${change}). ${describeBudget(total, budget, currency)}. ${losers.length > 0 && html`<b class="over">The odds fall for ${named(firstNames(losers))}.</b>`}`,
    );
  });
}

function describeTrial(line: ListedLine, { offer }: Trial, currency: string | null): string {
  const { band } = line;
  const salary = offer.items[0].value;
  const rise = offer.cost - line.offer.cost;
  const size = money(Math.abs(rise), currencyOf(line, currency));
  const sentences = [
    `Against the run: ${describeOddsChange(line.offer, offer, line.chanceOf)}.`,
    Math.abs(rise) >= 0.005 && `A hire costs ${size} ${rise > 0 ? 'more' : 'less'}.`,
    band &&
      (salary < band.min || salary > band.max) &&
      `The salary is outside the band of ${payRangeText([band.min, band.max], salaryUnit(line, currency))}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

function formOf(
  role: LiveRole,
  { boxes, trial }: Controls,
  currency: string | null,
  show: (tried?: Trial) => void,
): HTMLFormElement {
  const form = create<HTMLFormElement>(
    html`<form class="what-if" autocomplete="off"><fieldset><legend>What if <span class="unseen">for ${named(role.line.market)}</span></legend><button type="button">Reset</button><p class="outcome" role="status"></p></fieldset></form>`,
  );
  find('legend', form).after(...boxes.map(({ element }) => element));
  const initial = boxes.map((box) => box.read()?.value);
  const update = (): void => {
    const read = boxes.map((box) => box.read());
    const isReadable = !read.includes(null);
    const tried = isReadable && read.some((one, k) => one?.value !== initial[k]) ? trial() : undefined;
    find('.outcome', form).textContent = isReadable
      ? ((tried && describeTrial(role.line, tried, currency)) ?? '')
      : 'A box cannot be read, so this role has the run’s figures, and none of your changes.';
    if (tried || role.shown !== role.line) show(tried);
  };
  role.reset = () => {
    form.reset();
    update();
  };
  form.addEventListener('input', update);
  form.addEventListener('submit', (event) => event.preventDefault());
  find('button', form).addEventListener('click', role.reset);
  return form;
}

/** Adds a role's controls to its details. */
export function addWhatIf(role: LiveRole, details: HTMLElement, data: PageData): void {
  const [{ line, options }, { currency }] = [role, data];
  const controls = controlsOf(role, data);
  if (!controls) return;
  const [figures, chart] = [find('.offer', details), find<Element>('.chart', details)];
  const ownFigures = optionTiles(options?.find(({ isOffered }) => isOffered));
  const form = formOf(role, controls, currency, (trial) => {
    role.shown = trial ? { ...line, offer: trial.offer, flags: ['what if', ...trial.flags] } : line;
    fill(figures, offerFigures(role.shown, currency, trial?.figures ?? ownFigures));
    find<Element>('.chart', details).replaceWith(trial ? create(trial.chart) : chart);
    details.classList.toggle('tried', trial !== undefined);
    document.dispatchEvent(new CustomEvent(WHAT_IF, { detail: role }));
  });
  figures.after(form);
}
