// The page's building blocks. Text becomes markup only through `html`, which escapes it.

export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type Content = Markup | string | false | null | undefined | Content[];

/** Text in which nothing needs escaping, as most figures are. */
const PLAIN = /^[ !#-%(-;=?-~]*$/;

function sourceOf(content: Content): string {
  if (!content) return '';
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.reduce<string>((source, one) => source + sourceOf(one), '');
  if (PLAIN.test(content)) return content;
  // The controls of writing direction could show the figures after a name in reverse.
  return content
    .replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, '\ufffd')
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** Each template's parts without their indentation. */
const trimmed = new WeakMap<TemplateStringsArray, string[]>();

export function html(template: TemplateStringsArray, ...contents: Content[]): Markup {
  const parts = trimmed.get(template) ?? template.map((part) => part.replace(/\n\s*/g, '\n'));
  trimmed.set(template, parts);
  return new Markup(parts.reduce((source, part, k) => source + part + sourceOf(contents[k]), ''));
}

export interface Field<T> {
  head: string;
  cell: (row: T) => Content;
  /** Stands to the right, on one line. */
  figure?: boolean;
}

const UNSTACKED = 3;

const kind = ({ figure }: { figure?: boolean }): Content => figure && html` class="figure"`;

export function cellsOf<T>(row: T, fields: Field<T>[]): Markup {
  const label = (head: string): Content => fields.length > UNSTACKED && html` data-head="${head}"`;
  return html`${fields.map((field, k) => html`<td${kind(field)}${k > 0 && label(field.head)}>${field.cell(row)}</td>`)}`;
}

export function rowOf<T>(row: T, fields: Field<T>[], isMarked = false): Markup {
  return html`<tr${isMarked && html` class="marked"`}>${cellsOf(row, fields)}</tr>`;
}

/**
 * On a narrow screen, a table of more than three columns shows each row as a block of labelled cells. One of more than
 * seven does so on a wider screen too, and on paper.
 */
export function table<T>(rows: T[], fields: Field<T>[], marked?: (row: T) => boolean, totals?: string[]): Markup {
  const stacks = fields.length > UNSTACKED;
  return html`<table${stacks && html` class="stacks${fields.length > 7 && ' wide'}"`}>
    <thead><tr>${fields.map((field) => html`<th${kind(field)}>${field.head}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => rowOf(row, fields, marked?.(row)))}</tbody>
    ${
      totals &&
      html`<tfoot>${rowOf(
        totals,
        fields.map((field, k) => ({ ...field, cell: () => totals[k] })),
        true,
      )}</tfoot>`
    }
  </table>`;
}

/** A user's name for something. It keeps its own writing direction to itself. */
export function named(name: string): Markup {
  return html`<bdi>${name}</bdi>`;
}

export function panel(title: string, content: Content, note: Content): Markup {
  return html`<figure><p class="title">${title}</p>${content}<figcaption>${note}</figcaption></figure>`;
}

export function folded(summary: Content, content: Content, open = false): Markup {
  return html`<details${open && html` open`}><summary>${summary}</summary>${content}</details>`;
}

export function list(style: string, items: Content[]): Content {
  const shown = items.filter(Boolean);
  return shown.length > 0 && html`<ul class="${style}">${shown.map((item) => html`<li>${item}</li>`)}</ul>`;
}

export const flag = (word: string): Markup => html` <b class="flag">${word}</b>`;

/** Heads a part that a what-if does not change. It shows only while there is one. */
export const AS_RUN: Markup = html`<p class="if-tried"><b class="flag">as run</b> This part is the run’s, and leaves out your what-if.</p>`;
