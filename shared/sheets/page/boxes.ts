import { type Content, html, type Markup } from '../../report/markup.ts';
import { find } from '../../report/page/elements.ts';

/** A labelled control with a place for a message beside it. `control` is given the attributes that tie them together. */
export function box(id: string, label: Content, control: (attributes: Markup) => Markup): Markup {
  return html`<div class="box"><label for="${id}">${label}</label>
    ${control(html`id="${id}" aria-describedby="${id}-problem" autocomplete="off"`)}
    <span class="problem" id="${id}-problem"></span></div>`;
}

export function showProblem(control: HTMLElement, problem = ''): void {
  control.setAttribute('aria-invalid', String(problem !== ''));
  find(`#${control.id}-problem`).textContent = problem;
}
