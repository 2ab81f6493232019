import { unpool } from '../../model/collections/pooled.ts';
import type { PageData } from '../page-types.ts';
import { detailsBody, foldedRole } from '../role-views.ts';
import { fill, find } from './elements.ts';
import { RoleWindow } from './role-window.ts';
import { addWhatIf, type LiveRole } from './what-ifs.ts';

export interface DetailsWindow {
  window: RoleWindow<LiveRole>;
  /** Unfolds a role wherever it is in the list, and returns its element. */
  open(role: LiveRole): HTMLElement;
  drawForPrinting(): void;
}

/** A role gets its controls, and its body if the page was written without it, when it is first opened. */
export function detailsWindow(roles: LiveRole[], data: PageData): DetailsWindow {
  const container = find('#details');
  const written = container.children.length;
  const unwritten = new Map(unpool(data.details).map((details, k) => [roles[written + k], details]));
  const window = new RoleWindow(container, roles, ({ line }) => foldedRole(line));
  const drawBody = (role: LiveRole): void => {
    const [details, body] = [unwritten.get(role), find('div', window.elementOf(role))];
    if (details && !body.hasChildNodes()) fill(body, detailsBody(role, details, data.currency));
  };
  const started = new Set<LiveRole>();
  const start = (role: LiveRole): void => {
    if (started.has(role)) return;
    started.add(role);
    drawBody(role);
    addWhatIf(role, window.elementOf(role), data);
  };
  const byAnchor = new Map(roles.map((role) => [role.line.anchor, role]));
  const startIfOpen = (element: EventTarget | null): void => {
    if (!(element instanceof HTMLDetailsElement && element.matches('.role[open]') && element.isConnected)) return;
    const role = byAnchor.get(find('div', element).id);
    if (role) start(role);
  };
  for (const element of container.children) startIfOpen(element);
  // The event does not bubble.
  container.addEventListener('toggle', ({ target }) => startIfOpen(target), { capture: true });
  return {
    window,
    open(role) {
      window.keep(role);
      start(role);
      return Object.assign(window.elementOf(role), { open: true });
    },
    drawForPrinting() {
      window.drawForPrinting();
      for (const role of unwritten.keys()) drawBody(role);
    },
  };
}
