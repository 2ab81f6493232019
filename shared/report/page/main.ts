import type { PageData } from '../page-types.ts';
import { find } from './elements.ts';
import { addFilter, addSorting } from './list.ts';
import { followNavigation } from './navigation.ts';
import { addWhatIfs, type LiveRole } from './what-ifs.ts';

// The report's script. The page is whole without it.

/** A shorter list is read at a glance. */
const LEAST_FILTERED = 8;

const data: PageData = JSON.parse(find('#page-data').textContent ?? '');
const rows = document.querySelectorAll<HTMLElement>('#list tbody tr');
const details = document.querySelectorAll<HTMLDetailsElement>('details.role');
const roles = data.roles.map((role, k): LiveRole => ({ ...role, shown: role.line, row: rows[k], details: details[k] }));

addWhatIfs(roles, data);
if (roles.length > 1) addSorting(roles, data.currency);
if (roles.length >= LEAST_FILTERED) addFilter(roles, data.currency);
followNavigation();

// A browser that cannot print what is folded by a style has it opened for the time.
addEventListener('beforeprint', () => {
  if (CSS.supports('selector(::details-content)')) return;
  const closed = [...document.querySelectorAll('details')].filter(({ open }) => !open);
  const setOpen = (open: boolean): void => {
    for (const one of closed) one.open = open;
  };
  setOpen(true);
  addEventListener('afterprint', () => setOpen(false), { once: true });
});
