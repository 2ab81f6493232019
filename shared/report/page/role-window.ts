import { counted, grouped } from '../../text/format.ts';
import { html, type Markup } from '../markup.ts';
import { create, fill, find } from './elements.ts';

/** How many further roles a reader gets for each click. */
const STEP = 100;

/**
 * Shows the start of a list of roles, and draws each one only when it comes into view. It takes over the elements that
 * the page was written with. An element that leaves the view is only hidden, so it keeps what the reader did to it.
 */
export class RoleWindow<R> {
  private readonly container: HTMLElement;
  private readonly draw: (role: R) => Markup;
  private readonly elements: Map<R, HTMLElement>;
  /** The note and the buttons under a list that was not written whole. */
  private readonly rest: HTMLElement | null;
  private readonly kept = new Set<R>();
  private limit: number;
  private order: R[];
  private passes = (_: R): boolean => true;

  constructor(container: HTMLElement, roles: R[], draw: (role: R) => Markup) {
    [this.container, this.order, this.draw] = [container, roles, draw];
    this.elements = new Map(Array.from(container.children, (element, k) => [roles[k], element as HTMLElement]));
    this.limit = this.elements.size;
    this.rest = container.closest('section')?.querySelector('.rest') ?? null;
    if (!this.rest) return;
    fill(
      this.rest,
      html`<span></span> <button type="button">Show more</button> <button type="button">Show all</button>`,
    );
    const [more, all] = this.rest.querySelectorAll('button');
    more.addEventListener('click', () => this.widen(STEP));
    all.addEventListener('click', () => this.widen(Infinity));
    this.update();
  }

  elementOf(role: R): HTMLElement {
    const element = this.elements.get(role) ?? create(this.draw(role));
    this.elements.set(role, element);
    return element;
  }

  /** Whether the filter lets a role through. */
  allows(role: R): boolean {
    return this.passes(role);
  }

  sort(order: R[]): void {
    this.order = order;
    this.update();
  }

  filter(passes: (role: R) => boolean): void {
    this.passes = passes;
    this.update();
  }

  /** Shows a role however far down it is, or ceases to. */
  keep(role: R, isKept = true): void {
    if (isKept) this.kept.add(role);
    else this.kept.delete(role);
    this.update();
  }

  /** Paper gets every role. What is drawn for it goes again afterwards, so that the page stays quick. */
  drawForPrinting(): void {
    const added = this.order.filter((role) => !this.elements.has(role));
    for (const role of added) this.elementOf(role);
    this.update();
    const remove = (): void => {
      for (const role of added) {
        this.elements.get(role)?.remove();
        this.elements.delete(role);
      }
    };
    addEventListener('afterprint', remove, { once: true });
  }

  /** The focus goes to the first role that appears, since the buttons may vanish. */
  private widen(by: number): void {
    const next = this.order.filter(this.passes)[this.limit];
    this.limit += by;
    this.update();
    find('a, summary', this.elementOf(next)).focus();
  }

  /** An element that is in its place is not moved, since that would take the focus from it. */
  private update(): void {
    let [passed, shown, place] = [0, 0, this.container.firstElementChild];
    for (const role of this.order) {
      const isShown = this.passes(role) && (passed++ < this.limit || this.kept.has(role));
      const element = isShown ? this.elementOf(role) : this.elements.get(role);
      if (!element) continue;
      shown += Number(isShown);
      element.classList.toggle('filtered', !isShown);
      if (element === place) place = place.nextElementSibling;
      else this.container.insertBefore(element, place);
    }
    if (!this.rest) return;
    this.rest.hidden = shown === passed;
    find('span', this.rest).textContent = `Showing ${grouped(shown, 0)} of ${counted(passed, 'role')}.`;
  }
}
