import type { Account } from '../../../data-schemas/manifest.ts';
import { dot, sum } from '../../model/numerics/vectors.ts';
import type { OfferGroup } from '../../model/weights/fit-draws.ts';
import type { Choices } from '../../model/weights/logit.ts';
import { foldLabel } from '../../text/labels.ts';
import type { ChoiceLog } from '../logs/choice-log.ts';
import { choicesOf } from '../logs/choices.ts';
import { countUnused } from '../logs/merge.ts';
import { choosersOf, type Selection } from '../logs/selection.ts';
import { isControl } from './offer-controls.ts';

/** A fit's work grows with the square of its outside options, so only the largest groups get one. */
const MOST_GROUPS = 40;
/** Outside options fitted to a handful of offers each overstate the effect of pay, so smaller locations share one. */
const LEAST_IN_LOCATION = 6;

type GroupLabels = Pick<OfferGroup, 'segment' | 'jobLevel' | 'family' | 'location'>;

/** An offer that was accepted or declined, with no other logged beside it. */
interface LoneOffer {
  log: ChoiceLog;
  option: number;
  accepted: boolean;
  chooser: number;
  of: GroupLabels;
}

type Group = GroupLabels & { offers: LoneOffer[] };

function labelsOf({ owner, level, job }: ChoiceLog, d: number): GroupLabels {
  const [segment, jobLevel, family, location] = [owner, level, job?.family, job?.location].map(
    (list) => list?.labels[list.codes[d]] || null,
  );
  return { segment, jobLevel, family, location };
}

function byLabels(offers: LoneOffer[]): Group[] {
  const groups = new Map<string, Group>();
  for (const offer of offers) {
    const key = JSON.stringify(Object.values(offer.of).map((label) => foldLabel(label ?? '')));
    if (!groups.get(key)?.offers.push(offer)) groups.set(key, { ...offer.of, offers: [offer] });
  }
  return [...groups.values()];
}

function groupsOf(offers: LoneOffer[]): Group[] {
  const placed = byLabels(offers).flatMap((group) =>
    group.offers.length >= LEAST_IN_LOCATION
      ? group.offers
      : group.offers.map((offer) => ({ ...offer, of: { ...offer.of, location: null } })),
  );
  return byLabels(placed);
}

const sizeOf = ({ start }: ChoiceLog, d: number): number => start[d + 1] - start[d];

/** A control that a file lacks is 0 there. */
function valuesOf({ log, option }: LoneOffer, features: string[]): number[] {
  return features.map((name) => {
    const f = log.features.indexOf(name);
    return f < 0 ? 0 : log.values[option * log.features.length + f];
  });
}

/**
 * A slice of the offer logs as the choices of a conditional logit. A lone offer stands against declining it. Each
 * segment of each job has an outside option of its own, because one shared between jobs that are paid differently
 * would flatten the effect of pay. The controls move that option.
 */
export class OfferChoices {
  readonly items: string[];
  readonly controls: string[];
  /** The decisions that a fit can use. */
  readonly count: number;
  /** Whether most lone offers come from files that never log a second offer. */
  readonly includesRivals: boolean;
  private readonly between: Choices;
  private readonly groups: Group[];

  constructor(selection: Selection, items: string[], account?: Account) {
    const { logs, places } = selection;
    const { chooser } = choosersOf(selection);
    const several: number[] = [];
    const single: LoneOffer[] = [];
    for (const [k, log] of logs.entries()) {
      const d = places[k];
      if (sizeOf(log, d) !== 1) several.push(k);
      else
        single.push({
          log,
          option: log.start[d],
          accepted: log.hires[d] === 1,
          chooser: chooser[k],
          of: labelsOf(log, d),
        });
    }
    // Where all answers are the same, the outside option's estimate diverges (separation), and the offers add nothing.
    this.groups = groupsOf(single)
      .filter(({ offers }) => offers.some(({ accepted }) => accepted !== offers[0].accepted))
      .sort((a, b) => b.offers.length - a.offers.length)
      .slice(0, MOST_GROUPS);
    const lone = this.groups.flatMap(({ offers }) => offers);
    const idle = logs.length - several.length - lone.length;
    if (account) account.rows_used += lone.length;
    if (account && idle > 0) countUnused(account, 'no_choice', idle);

    const ofSeveral = { logs: several.map((k) => logs[k]), places: several.map((k) => places[k]) };
    this.between = choicesOf(
      ofSeveral,
      items,
      account,
      several.map((k) => chooser[k]),
    );
    this.items = items;
    this.controls = [...new Set([...new Set(lone.map(({ log }) => log))].flatMap(({ features }) => features))].filter(
      isControl,
    );
    this.count = this.between.start.length - 1 + lone.length;
    const logsOthers = new Set(ofSeveral.logs);
    this.includesRivals = 2 * lone.filter(({ log }) => logsOthers.has(log)).length < lone.length;
  }

  /** The items of every offer, without the option of declining. */
  offered(): Pick<Choices, 'attributes' | 'values'> {
    const lone = this.groups.flatMap(({ offers }) => offers.flatMap((offer) => valuesOf(offer, this.items)));
    return { attributes: this.items, values: [...Array.from(this.between.values), ...lone] };
  }

  /** The attributes are the items, then each group's outside option, then these controls. */
  choices(controls: string[]): Choices {
    const { items, groups, between } = this;
    const outside = groups.map(({ segment, jobLevel, family, location }) => {
      const job = [family, jobLevel, location].filter(Boolean).join(', ');
      return ['the outside option', segment && `of ${segment}`, job && `at ${job}`].filter(Boolean).join(' ');
    });
    const attributes = [...items, ...outside, ...controls];
    const start = [...between.start];
    const choosers = [...(between.choosers ?? [])];
    const options = start[start.length - 1];
    const values = new Float64Array((options + 2 * sum(groups.map(({ offers }) => offers.length))) * attributes.length);
    for (let at = 0; at < between.values.length; at++)
      values[Math.floor(at / items.length) * attributes.length + (at % items.length)] = between.values[at];
    for (const [g, { offers }] of groups.entries()) {
      for (const offer of offers) {
        const first = start[start.length - 1];
        const [accepting, declining] = (offer.accepted ? [first, first + 1] : [first + 1, first]).map(
          (option) => option * attributes.length,
        );
        values.set(valuesOf(offer, items), accepting);
        values[declining + items.length + g] = 1;
        values.set(valuesOf(offer, controls), declining + items.length + groups.length);
        start.push(first + 2);
        choosers.push(offer.chooser);
      }
    }
    return { attributes, start, values, choosers };
  }

  /** The groups under a fit to `choices`, and the mean worth of declining, on the scale of the coefficients. */
  describe({ attributes }: Choices, estimates: number[]): { groups: OfferGroup[]; outside: number | null } {
    const { items } = this;
    const firstControl = items.length + this.groups.length;
    const controls = attributes.slice(firstControl);
    const groups = this.groups.map(({ offers, ...labels }, g): OfferGroup => {
      const meansOf = (features: string[]): number[] =>
        features.map((name) => sum(offers.map((offer) => valuesOf(offer, [name])[0])) / offers.length);
      const means = meansOf(controls);
      const slopes = estimates.slice(firstControl);
      const centre = dot(slopes, means);
      return {
        ...labels,
        offers: offers.length,
        gap: [...meansOf(items).map((mean) => -mean), ...this.groups.map((_, other) => Number(other === g)), ...means],
        variance: sum(offers.map((offer) => (dot(slopes, valuesOf(offer, controls)) - centre) ** 2)) / offers.length,
      };
    });
    const offers = sum(groups.map((group) => group.offers));
    const worthOf = (group: OfferGroup): number =>
      group.offers * dot(estimates.slice(items.length), group.gap.slice(items.length));
    return { groups, outside: offers > 0 ? sum(groups.map(worthOf)) / offers : null };
  }
}
