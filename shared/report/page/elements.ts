import type { Markup } from '../markup.ts';

/** An element that the report always has. */
export function find<T extends Element = HTMLElement>(selector: string, within: ParentNode = document): T {
  const found = within.querySelector<T>(selector);
  if (!found) throw new Error(`The report has no ${selector}.`);
  return found;
}

export function create<T extends Element = HTMLElement>(markup: Markup): T {
  const template = document.createElement('template');
  template.innerHTML = markup.source;
  return find<T>('*', template.content);
}

export function fill(element: Element, markup: Markup): void {
  element.innerHTML = markup.source;
}
