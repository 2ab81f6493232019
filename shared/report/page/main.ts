import { unpool } from '../../model/collections/pooled.ts';
import { type Field, rowOf } from '../markup.ts';
import type { PageData } from '../page-types.ts';
import { checkFields, planFields, rolesWith } from '../role-views.ts';
import { detailsWindow } from './details.ts';
import { find } from './elements.ts';
import { addFilter, listWindow } from './list.ts';
import { followNavigation } from './navigation.ts';
import { RoleWindow } from './role-window.ts';
import { type LiveRole, watchTotals } from './what-ifs.ts';

// The report's script. A short report is whole without it.

/** A shorter list is read at a glance. */
const LEAST_FILTERED = 8;

const data: PageData = JSON.parse(find('#page-data').textContent ?? '');
const lines = unpool(data.lines);
const roles = unpool(data.roles).map((role, k): LiveRole => ({ ...role, line: lines[k], shown: lines[k] }));

function tableWindow<R>(section: string, listed: R[], fields: Field<R>[]): RoleWindow<R> | undefined {
  return listed.length > 0
    ? new RoleWindow(find(`${section} tbody`), listed, (role) => rowOf(role, fields))
    : undefined;
}

const list = listWindow(roles, data.currency);
const details = detailsWindow(roles, data);
const checked = rolesWith(roles, 'check');
const tables = [
  tableWindow('#plan', rolesWith(roles, 'planned'), planFields(data.nextAmount, data.currency)),
  tableWindow('#checks', checked, checkFields(checked)),
];
watchTotals(roles, data, (role) => find('summary', reveal(role)).focus());
const clearFilter =
  roles.length >= LEAST_FILTERED ? addFilter(roles, [list, details.window], data.currency) : undefined;

/** A link must not lead to a role that is hidden, or not drawn yet. */
function reveal(role: LiveRole): HTMLElement {
  if (!list.allows(role)) clearFilter?.();
  return details.open(role);
}

followNavigation((anchor) => {
  const role = roles.find(({ line }) => line.anchor === anchor);
  if (role) reveal(role);
});

addEventListener('beforeprint', () => {
  for (const one of [list, details, ...tables]) one?.drawForPrinting();
  // A browser that cannot print what is folded by a style has it opened for the time.
  if (CSS.supports('selector(::details-content)')) return;
  const closed = [...document.querySelectorAll('details')].filter(({ open }) => !open);
  const setOpen = (open: boolean): void => {
    for (const one of closed) one.open = open;
  };
  setOpen(true);
  addEventListener('afterprint', () => setOpen(false), { once: true });
});
