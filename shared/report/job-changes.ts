import { type PayUnit, yearlyIn } from '../model/requisition/pay-unit.ts';
import { type Cause, type ComparedRun, type JobMove, jobMoves, type Standing } from '../results/job-moves.ts';
import { jobTitle } from '../results/offer.ts';
import { counted, percent, roughChance, signed } from '../text/format.ts';
import { payRangeText, payText } from '../text/local-pay.ts';
import { money } from '../text/money.ts';
import { type Content, html, named, table } from './markup.ts';

function describeCause(cause: Cause, unit: PayUnit): string {
  if (cause.type === 'settings') return `Settings: ${cause.names.join(', ')} changed.`;
  if (cause.type === 'budget')
    return `Budget: it ${cause.isCut ? 'cuts' : 'no longer cuts'} the package${cause.isCut && cause.wasCut ? ', as it did before' : ''}.`;
  const { type, from, to } = cause;
  const rise = `${to > from ? 'rose' : 'fell'} ${percent(Math.abs(to / from - 1))}`;
  const amounts = `went from ${payRangeText([from, to], unit)}`;
  const chances = `went from ${roughChance(from)} to ${roughChance(to)}`;
  return {
    market: `Market: reference pay ${rise}.`,
    usual_offer: `Your offers: the cost of the usual one ${rise}.`,
    acceptance: `Acceptance: the usual offer’s chance ${chances}.`,
    goal_chance: `Goal: the chance to reach ${chances}.`,
    band_min: `Band: its bottom ${amounts}.`,
    band_max: `Band: its top ${amounts}.`,
  }[type];
}

const standingCell = ({ salary, unit, cost, chance }: Standing, currency: string | null): Content =>
  html`${payText(salary, unit ?? yearlyIn(currency))}<br>${(unit || cost !== salary) && html`costs ${money(cost, currency)}<br>`}${roughChance(chance)} accept`;

const ROLES_NAMED = 3;

function jobCell({ line, roles }: JobMove): Content {
  const names = roles.length > ROLES_NAMED ? counted(roles.length, 'role') : roles.join(', ');
  return html`<b>${named(jobTitle(line) || 'Any job')}</b><br>${named(names)}`;
}

/** How each open job's package has moved since an earlier run, and why. */
export function jobChanges(earlier: ComparedRun, later: ComparedRun): Content {
  const { moves, gone } = jobMoves(earlier, later);
  const currency = later.tables.runs[0].currency;
  // An older release recorded no currency, which is no change of it.
  const oldCurrency = earlier.tables.runs[0].currency ?? currency;
  const release = earlier.manifest.product_version;
  const isOtherRelease = release !== later.manifest.product_version || !earlier.manifest.package_settings;
  const why = ({ before, now, causes }: JobMove): Content => {
    if (!before) return 'The earlier run shows no package for this job.';
    if (oldCurrency !== currency) return 'The currency changed.';
    if (causes.length === 0) return 'The cause cannot be told from what the runs stored.';
    return causes.map(
      (cause, k) => html`${k > 0 && html`<br>`}${describeCause(cause, now.unit ?? yearlyIn(currency))}`,
    );
  };
  const rise = ({ before, now }: JobMove): Content =>
    before &&
    oldCurrency === currency &&
    html`<br>${signed(now.cost - before.cost, (size) => money(size, currency))} in cost`;
  const shown = moves.filter(({ moved, before }) => moved || !before);
  const steady = moves.length - shown.length;
  const notes = [
    moves.some(({ moved }) => moved) &&
      'Each cause is something that changed along with the package, and its share of the move is not measured. A change in other jobs can move this one too.',
    moves.some(({ moved }) => moved) &&
      isOtherRelease &&
      `The earlier run is from another release, ${release}, whose method may differ${earlier.manifest.package_settings ? '' : ' and which did not record its settings'}. That alone can move a package.`,
    steady > 0 && `No change in the salary or cost of ${counted(steady, 'job')}.`,
    gone > 0 && `${counted(gone, 'job')} that had an open role then ${gone === 1 ? 'has' : 'have'} no package now.`,
  ].filter(Boolean);
  return [
    shown.length > 0 &&
      table(shown, [
        { head: 'Job', cell: jobCell },
        {
          head: 'Salary before',
          cell: ({ before }) => (before ? standingCell(before, oldCurrency) : '–'),
          figure: true,
        },
        { head: 'Salary now', cell: (move) => [standingCell(move.now, currency), rise(move)], figure: true },
        { head: 'Why', cell: why },
      ]),
    notes.length > 0 && html`<p class="note">${notes.join(' ')}</p>`,
  ];
}
