import type { Manifest } from '../../data-schemas/manifest.ts';
import type { Tables } from '../../data-schemas/tables.ts';
import { counted, instant } from '../text/format.ts';
import { accountSection } from './account.ts';
import { changesSection, type Previous } from './changes.ts';
import { managersSection } from './managers.ts';
import { type Content, html } from './markup.ts';
import { offersSection } from './offers.ts';
import { rolesOf } from './role.ts';
import { rolesSection } from './role-charts.ts';
import { STYLE } from './style.ts';

/** A run as one page that runs no script and loads nothing. Every figure on it comes from the tables. */
export function reportOf(run: { tables: Tables; manifest: Manifest }, previous: Previous): string {
  const { tables, manifest } = run;
  const [{ run_id, pinned_at, product_version, seed }] = tables.runs;
  const roles = rolesOf(tables);
  const all: [id: string, title: string, content: Content][] = [
    ['offers', 'Recommended offers', offersSection(roles, manifest, tables.calibrations)],
    ['roles', 'Each role in detail', roles.length > 0 && rolesSection(roles)],
    ['managers', 'How managers choose', tables.calibrations.length > 0 && managersSection(tables)],
    ['changes', 'Since the previous run', changesSection(previous, run)],
    ['data', 'The data', accountSection(manifest, tables)],
  ];
  const sections = all.filter(([, , content]) => content);
  const failed = manifest.failed_markets.length;
  return html`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <link rel="icon" href="data:,">
      <title>Offer report, ${instant(pinned_at)}</title>
      ${STYLE}
    </head>
    <body>
      <header>
        <h1>Offer report</h1>
        <p class="note">${counted(roles.length, 'role')}${failed > 0 && `, and ${failed} that failed`} · inputs as of ${instant(pinned_at)}</p>
        <nav>${sections.map(([id, title]) => html`<a href="#${id}">${title}</a>`)}</nav>
      </header>
      <main>${sections.map(([id, title, content]) => html`<section id="${id}"><h2>${title}</h2>${content}</section>`)}</main>
      <footer>qoffer designs one package for a role, within its pay band. It does not decide whom to hire.<br>
      Run ${run_id} · seed ${`${seed}`} · qoffer ${product_version}</footer>
    </body>
    </html>
  `.source;
}
