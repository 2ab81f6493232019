import type { FormattedEstimate } from '../text/format.ts';

// The page's building blocks. Text becomes markup only through `html`, which escapes it.

export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type Content = Markup | string | false | null | undefined | Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(sourceOf).join('');
  // The controls of writing direction could show the figures after a name in reverse.
  return (content || '')
    .replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, '\ufffd')
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, k) => part.replace(/\n\s*/g, '\n') + sourceOf(contents[k])).join(''));
}

export interface Field<T> {
  head: string;
  cell: (row: T) => Content;
  /** Stands to the right, on one line. */
  figure?: boolean;
}

/**
 * On a narrow screen, a table of more than three columns shows each row as a block of labelled cells. One of more than
 * seven does so on a wider screen too, and on paper.
 */
export function table<T>(rows: T[], fields: Field<T>[], marked?: (row: T) => boolean): Markup {
  const stacks = fields.length > 3;
  const kind = ({ figure }: Field<T>): Content => figure && html` class="figure"`;
  const cells = (row: T): Markup[] =>
    fields.map(
      (field, k) =>
        html`<td${kind(field)}${stacks && k > 0 && html` data-head="${field.head}"`}>${field.cell(row)}</td>`,
    );
  return html`<table${stacks && html` class="stacks${fields.length > 7 && ' wide'}"`}>
    <thead><tr>${fields.map((field) => html`<th${kind(field)}>${field.head}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => html`<tr${marked?.(row) && html` class="marked"`}>${cells(row)}</tr>`)}</tbody>
  </table>`;
}

/** A user's name for something. It keeps its own writing direction to itself. */
export function named(name: string): Markup {
  return html`<bdi>${name}</bdi>`;
}

/** A figure with its ± set smaller. */
export function estimate({ value, error }: FormattedEstimate): Markup {
  return html`${value}${error && html` <small>± ${error}</small>`}`;
}

export function panel(title: string, content: Content, note: Content): Markup {
  return html`<figure><h4>${title}</h4>${content}<figcaption>${note}</figcaption></figure>`;
}

export function folded(summary: Content, content: Content, open = false): Markup {
  return html`<details${open && html` open`}><summary>${summary}</summary>${content}</details>`;
}

export function warningList(warnings: Content[]): Content {
  return (
    warnings.length > 0 &&
    html`<ul class="warnings">${warnings.map((warning) => html`<li><b>Warning.</b> ${warning}</li>`)}</ul>`
  );
}
