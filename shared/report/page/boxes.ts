import { type Content, html } from '../markup.ts';
import type { ParsedAmount } from './amounts.ts';
import { create, find } from './elements.ts';

/** One input of a form. Reading it also shows what is wrong with it, and then gives null. */
export interface Box<T> {
  element: HTMLElement;
  read(): { value: T } | null;
}

let boxes = 0;

/** Text that is left as it started stands for `start.value` exactly, although it may be rounded. */
export function textBox<T>(
  label: Content,
  start: { text: string; value: T },
  parse: (text: string) => ParsedAmount,
): Box<T | number> {
  const id = `problem-${++boxes}`;
  const element = create(html`<div class="box">
    <label><span>${label}</span> <input type="text" value="${start.text}" aria-describedby="${id}" spellcheck="false"></label>
    <span class="problem" id="${id}" aria-live="polite"></span></div>`);
  const input = find<HTMLInputElement>('input', element);
  return {
    element,
    read() {
      const parsed = input.value.trim() === start.text ? { ...start, problem: undefined } : parse(input.value);
      input.setAttribute('aria-invalid', `${parsed.problem !== undefined}`);
      find('.problem', element).textContent = parsed.problem ?? '';
      return parsed.problem === undefined ? { value: parsed.value } : null;
    },
  };
}

export function switchBox(label: Content, isOn: boolean): Box<number> {
  const element = create(html`<label><input type="checkbox"${isOn && html` checked`}> <span>${label}</span></label>`);
  return { element, read: () => ({ value: Number(find<HTMLInputElement>('input', element).checked) }) };
}

export function choiceBox<T>(label: Content, choices: [words: string, value: T][], start = 0): Box<T> {
  const options = choices.map(([words], k) => html`<option${k === start && html` selected`}>${words}</option>`);
  const element = create(html`<label class="choice"><span>${label}</span> <select>${options}</select></label>`);
  return { element, read: () => ({ value: choices[find<HTMLSelectElement>('select', element).selectedIndex][1] }) };
}
