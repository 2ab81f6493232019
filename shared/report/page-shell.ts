import { createHash } from 'node:crypto';
import { type Content, html, Markup } from './markup.ts';
import { STYLE } from './style.ts';

export interface PageParts {
  title: string;
  /** What the page adds to the common style. */
  style?: Markup;
  body: Content;
  /** The script finds its data in the element with this id. */
  script: { source: string; dataId: string; data: unknown } | false;
}

/** A page may load nothing, may send no form, and may run only its own script. */
function policyOf({ script }: PageParts): string {
  const allowed = script ? `'sha256-${createHash('sha256').update(script.source).digest('base64')}'` : "'none'";
  return `default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'none'; script-src ${allowed}`;
}

/** A whole page in one file, as the report and each sheet are. */
export function pageShell(parts: PageParts): string {
  const { title, style, body, script } = parts;
  // No text can close the element, since JSON may escape any character.
  const json = (data: unknown): Markup => new Markup(JSON.stringify(data).replaceAll('<', '\\u003c'));
  return html`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${policyOf(parts)}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <link rel="icon" href="data:,">
      <title>${title}</title>
      ${STYLE}${style}
    </head>
    <body>
      ${body}
      ${script && html`<script type="application/json" id="${script.dataId}">${json(script.data)}</script><script>${new Markup(script.source)}</script>`}
    </body>
    </html>
  `.source;
}
