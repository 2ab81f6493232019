import type { Manifest } from '../../data-schemas/manifest.ts';
import type { Row } from '../../data-schemas/tables.ts';
import type { InputError } from '../errors.ts';
import { tidy } from '../model/numerics/tidy.ts';
import { offerLines } from '../results/first-page.ts';
import type { ComparedRun } from '../results/job-moves.ts';
import { itemText, type OfferLine, readableName } from '../results/offer.ts';
import { sameGroup } from '../results/same-group.ts';
import { counted, grouped, instant, roughChance, signed } from '../text/format.ts';
import { money } from '../text/money.ts';
import { jobChanges } from './job-changes.ts';
import { groupTitle, noiseNow } from './managers.ts';
import { type Content, html, named, table } from './markup.ts';
import { CHANCE_NAMES } from './offer-views.ts';

/** The run before this one. Both fields are absent when this is the first. */
export interface Previous {
  run?: ComparedRun;
  unreadable?: InputError;
}

interface Change {
  subject: Content;
  what: string;
  before: Content;
  now: Content;
}

/** How something reads in one run, by label. */
type LabelledValues = Map<string, Content>;

function differences(subject: Content, before: LabelledValues, now: LabelledValues): Change[] {
  return [...new Set([...now.keys(), ...before.keys()])]
    .map((what) => ({ subject, what, before: before.get(what) ?? '–', now: now.get(what) ?? '–' }))
    .filter((change) => html`${change.before}`.source !== html`${change.now}`.source);
}

/** One run's market files, and its roles that failed, which have no line. Requisitions are compared by job. */
interface Roles {
  lines: Map<string, OfferLine | undefined>;
  currency: string | null;
}

function rolesIn(run: ComparedRun, failed: Set<string>): Roles {
  const rows = run.tables.recommendations.filter(({ kind, market }) => kind === 'market' || failed.has(market));
  const lines: Roles['lines'] = new Map(offerLines(run, rows).map((line) => [line.market, line]));
  for (const { market } of run.manifest.failed_markets) lines.set(market, undefined);
  return { lines, currency: run.tables.runs[0].currency };
}

function roleChanges(market: string, runs: [Roles, Roles]): Change[] {
  const both = runs.map(({ lines }) => lines.get(market));
  // An older release recorded no currency, which is no change of it.
  const currencies = runs.map(({ currency }) => currency ?? runs[1].currency);
  const [before, now] = both.map((line, k): LabelledValues => {
    if (!line) return new Map([['Package', runs[k].lines.has(market) ? 'failed' : 'not in the run']]);
    const { items, cost, chance } = line.offer;
    const itemsText = items.map(
      (one, at) => html`${at > 0 && ', '}${named(readableName(one.item))}&nbsp;${itemText(one, null)}`,
    );
    const reading: LabelledValues = new Map([['Package', itemsText]]);
    if (both.includes(undefined)) return reading;
    return reading.set('Cost', money(cost, currencies[k])).set(CHANCE_NAMES[line.chanceOf], roughChance(chance));
  });
  const rise = signed(tidy((both[1]?.offer.cost ?? 0) - (both[0]?.offer.cost ?? 0)), (size) =>
    money(size, currencies[1]),
  );
  return differences(named(market), before, now).map((change) =>
    change.what === 'Cost' && currencies[0] === currencies[1] ? { ...change, now: `${change.now} (${rise})` } : change,
  );
}

function groupChanges(runs: [ComparedRun, ComparedRun]): Change[] {
  const [earlier, later] = runs.map(({ tables }) => tables.calibrations);
  const reading = (fit?: Row<'calibrations'>): LabelledValues =>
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

export function changesSection({ run: before, unreadable }: Previous, now: ComparedRun): Content {
  if (unreadable) return html`<p>The previous run cannot be read. ${unreadable.message}</p>`;
  if (!before) return html`<p>This is the first run in this workspace.</p>`;
  const [{ run_id, pinned_at }] = before.tables.runs;
  const failed = new Set([before, now].flatMap(({ manifest }) => manifest.failed_markets.map(({ market }) => market)));
  const runs: [Roles, Roles] = [rolesIn(before, failed), rolesIn(now, failed)];
  const byRole = [...new Set([...runs[1].lines.keys(), ...runs[0].lines.keys()])].map((market) =>
    roleChanges(market, runs),
  );
  const steady = byRole.filter((changes) => changes.length === 0).length;
  return html`<p>Compared with run ${run_id}, of ${instant(pinned_at)}.</p>
    <ul>${causes(before.manifest, now.manifest).map((cause) => html`<li>${cause}</li>`)}</ul>
    ${jobChanges(before, now)}
    ${changeTable('Role', byRole.flat())}
    ${steady > 0 && html`<p class="note">No change in ${counted(steady, 'role')}.</p>`}`;
}

/** How the calibrations have moved, for the appendix. */
export function groupChangesPart({ run: before }: Previous, now: ComparedRun): Content {
  return before && changeTable('Since the previous run', groupChanges([before, now]));
}
