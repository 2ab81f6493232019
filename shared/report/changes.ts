import type { Manifest } from '../../data-schemas/manifest.ts';
import type { Row, Tables } from '../../data-schemas/tables.ts';
import type { InputError } from '../errors.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { sameGroup } from '../results/same-group.ts';
import { amount, counted, grouped, instant, signed } from '../text/format.ts';
import { groupTitle, noiseNow } from './managers.ts';
import { type Content, html, named, table } from './markup.ts';
import { oddsFields } from './offers.ts';
import { packageLine } from './role.ts';

/** What two runs are compared by. */
export interface Headlines {
  manifest: Manifest;
  tables: Pick<Tables, 'runs' | 'recommendations' | 'package_items' | 'calibrations'>;
}

/** The run before this one. Both fields are absent when this is the first. */
export interface Previous {
  run?: Headlines;
  unreadable?: InputError;
}

interface Change {
  subject: Content;
  what: string;
  before: Content;
  now: Content;
}

/** How something reads in one run, by label. */
type Reading = Map<string, Content>;

function differences(subject: Content, before: Reading, now: Reading): Change[] {
  return [...new Set([...now.keys(), ...before.keys()])]
    .map((what) => ({ subject, what, before: before.get(what) ?? '–', now: now.get(what) ?? '–' }))
    .filter((change) => html`${change.before}`.source !== html`${change.now}`.source);
}

function roleChanges(market: string, runs: [Headlines, Headlines]): Change[] {
  const rows = runs.map(({ tables }) => tables.recommendations.find((row) => row.market === market));
  const packages = runs.map(({ tables, manifest }, k) => {
    if (rows[k]) return packageLine(tables.package_items.filter((row) => row.market === market));
    return manifest.failed_markets.some((failed) => failed.market === market) ? 'failed' : 'not in the run';
  });
  const [before, now] = rows.map((row, k): Reading => {
    const reading: Reading = new Map([['Package', packages[k]]]);
    if (!row || rows.includes(undefined)) return reading;
    reading.set('Aim', row.aim).set('Cost', amount(row.cost));
    for (const { head, cell } of oddsFields([row])) reading.set(head, cell(row));
    return reading;
  });
  const rise = tidy((rows[1]?.cost ?? 0) - (rows[0]?.cost ?? 0));
  return differences(named(market), before, now).map((change) =>
    change.what === 'Cost' ? { ...change, now: `${change.now} (${signed(rise, amount)})` } : change,
  );
}

function groupChanges(runs: [Headlines, Headlines]): Change[] {
  const [earlier, later] = runs.map(({ tables }) => tables.calibrations);
  const reading = (fit?: Row<'calibrations'>): Reading =>
    new Map(fit && Object.entries({ Decisions: grouped(fit.decisions, 0), 'Noise now, β': noiseNow(fit) }));
  return [...later, ...earlier.filter((old) => !later.some((fit) => sameGroup(fit, old)))].flatMap((group) => {
    const [before, now] = [earlier, later].map((fits) => reading(fits.find((fit) => sameGroup(fit, group))));
    return differences(groupTitle(group), before, now);
  });
}

const FILES_NAMED = 8;

function causes(before: Manifest, now: Manifest): Content[] {
  const [old, fresh] = [before, now].map(({ inputs }) => new Map(inputs.map(({ file, sha256 }) => [file, sha256])));
  const files = Object.entries({
    Changed: [...fresh.keys()].filter((file) => old.has(file) && old.get(file) !== fresh.get(file)),
    Added: [...fresh.keys()].filter((file) => !old.has(file)),
    Removed: [...old.keys()].filter((file) => !fresh.has(file)),
  });
  const listed = (names: string[]): string =>
    names.slice(0, FILES_NAMED).join(', ') +
    (names.length > FILES_NAMED ? ` and ${names.length - FILES_NAMED} more` : '');
  return [
    ...files.map(([how, names]) => names.length > 0 && `${how}: ${listed(names)}`),
    before.seed !== now.seed && `The seed went from ${before.seed} to ${now.seed}.`,
    before.product_version !== now.product_version &&
      `qoffer went from ${before.product_version} to ${now.product_version}.`,
  ].filter(Boolean);
}

function changeTable(subject: string, changes: Change[]): Content {
  return (
    changes.length > 0 &&
    table(changes, [
      { head: subject, cell: (change) => html`<b>${change.subject}</b><br>${change.what}` },
      { head: 'Before', cell: ({ before }) => before },
      { head: 'Now', cell: ({ now }) => now },
    ])
  );
}

export function changesSection({ run: before, unreadable }: Previous, now: Headlines): Content {
  if (unreadable) return html`<p>The previous run cannot be read. ${unreadable.message}</p>`;
  if (!before) return html`<p>This is the first run in this workspace.</p>`;
  const [{ run_id, pinned_at }] = before.tables.runs;
  const roles = [now, before].flatMap(({ tables, manifest }) => [
    ...tables.recommendations,
    ...manifest.failed_markets,
  ]);
  const markets = new Set(roles.map(({ market }) => market));
  const byRole = [...markets].map((market) => roleChanges(market, [before, now]));
  const steady = byRole.filter((changes) => changes.length === 0).length;
  return html`<p>Compared with run ${run_id}, of ${instant(pinned_at)}.</p>
    <ul>${causes(before.manifest, now.manifest).map((cause) => html`<li>${cause}</li>`)}</ul>
    ${changeTable('Role', byRole.flat())}
    <p class="note">${steady > 0 && `No change in ${counted(steady, 'role')}. `}${byRole.flat().some(({ what }) => what !== 'Package') && 'A difference within about three times its ± can be the simulation’s own.'}</p>
    ${changeTable('Group', groupChanges([before, now]))}`;
}
