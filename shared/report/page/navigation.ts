import { find } from './elements.ts';

/** A link that the reader followed, and the addresses on either side of it. */
interface Departure {
  link: HTMLAnchorElement;
  /** A what-if draws a role's row again, and so replaces its link. */
  row: Element | null;
  from: string;
  to: string;
}

/** Puts the focus on the heading of what the address names. */
function focusTarget(): void {
  const target = document.getElementById(location.hash.slice(1));
  const role = target?.closest('details');
  const heading = role ? find('summary', role) : find('h1, h2, h3', target ?? document);
  if (!role) heading.tabIndex = -1;
  heading.focus({ preventScroll: true });
  if (target) heading.scrollIntoView();
}

/**
 * Moves the focus with each link, and back to the link with Back, so that no key reaches a control that is out of sight.
 * `reveal` first brings what an anchor names into view.
 */
export function followNavigation(reveal: (anchor: string) => void): void {
  const arrive = (): void => {
    reveal(location.hash.slice(1));
    focusTarget();
  };
  const departures: Departure[] = [];
  let isFollowing = false;
  document.addEventListener('click', (event) => {
    const link = event.target instanceof Element && event.target.closest('a');
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    isFollowing = link.hash !== location.hash;
    if (isFollowing) departures.push({ link, row: link.closest('tr'), from: location.hash, to: link.hash });
    else setTimeout(arrive);
  });
  addEventListener('hashchange', ({ oldURL }) => {
    const back = departures.findLast(({ from, to }) => from === location.hash && to === new URL(oldURL).hash);
    if (back && !isFollowing) (back.link.isConnected ? back.link : back.row?.querySelector('a'))?.focus();
    else arrive();
    isFollowing = false;
  });
  if (location.hash) arrive();
}
