import { figure, wholePercent } from '../text/format.ts';
import { type Content, html, type Markup } from './markup.ts';

// Charts as plain SVG, styled by the page. They are drawn when the report is written, and again by a live what-if.

/** About a phone's width, so that labels stay legible there. */
const [WIDTH, HEIGHT] = [400, 240];
const FRAME = { left: 58, right: WIDTH - 24, top: 26, bottom: HEIGHT - 44 };
const MOST_STEPS = 5;

type Point = [x: number, y: number];

export interface Axis {
  name: string;
  format?: (value: number) => string;
  /** Values that it spans besides the data's. */
  include?: number[];
  /** The steps that its ticks may take, rising. By default, 1, 2 or 5 times a power of ten. */
  steps?: number[];
}

export interface Span {
  x: number;
  low: number;
  high: number;
}

export interface Plot {
  /** What a screen reader says in its place. */
  description: string;
  x: Axis;
  y: Axis;
  line?: Point[];
  /** Whether the line holds each value until the next point. */
  stepped?: boolean;
  /** A dashed line to compare with. */
  guide?: Point[];
  dots?: Point[];
  whiskers?: Span[];
  band?: Span[];
  /** Upright lines, named above the chart. */
  rules?: { x: number; name: string }[];
  marks?: { at: Point; name: string; trial?: boolean }[];
}

/** An axis of shares that ends at 100%. */
export const shareAxis = (name: string, from = 0.5): Axis => ({
  name,
  format: wholePercent,
  include: [from, 1],
  steps: [0.05, 0.1, 0.2],
});

interface Scale {
  ticks: number[];
  place(value: number): number;
}

/** With `rounded`, the axis runs from a tick to a tick. */
function scaleOf({ include = [], steps }: Axis, values: number[], [from, to]: Point, rounded: boolean): Scale {
  const all = [...include, ...values];
  let [min, max] = [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))];
  const margin = min === max ? Math.abs(min) / 10 || 1 : rounded ? 0 : (max - min) / 30;
  [min, max] = [min - margin, max + margin];
  const least = ((max - min) / MOST_STEPS) * (1 - 1e-9);
  const usual = [1, 2, 5, 10].map((times) => times * 10 ** Math.floor(Math.log10(least)));
  const step = [...(steps ?? []), ...usual].find((size) => size >= least) ?? least;
  if (rounded) [min, max] = [Math.floor(min / step + 1e-9) * step, Math.ceil(max / step - 1e-9) * step];
  const first = Math.ceil(min / step - 1e-9);
  return {
    ticks: Array.from({ length: Math.floor(max / step + 1e-9) - first + 1 }, (_, k) => (first + k) * step),
    place: (value) => Math.round(10 * (from + ((value - min) / (max - min)) * (to - from))) / 10,
  };
}

const text = (kind: string, x: number, y: number, words: string): Markup =>
  html`<text${kind && html` class="${kind}"`} x="${x.toFixed(0)}" y="${y.toFixed(0)}">${words}</text>`;

const path = (kind: string, steps: string): Content => steps && html`<path class="${kind}" d="${steps}"/>`;

/** About half the width of the longest name of a mark, and the whole width of a rule's. */
const LABEL_REACH = 50;

export function plot(chart: Plot): Markup {
  const { line = [], guide = [], dots = [], whiskers = [], band = [], rules = [], marks = [] } = chart;
  const { left, right, top, bottom } = FRAME;
  const ends = [...whiskers, ...band].flatMap(({ x, low, high }): Point[] => [
    [x, low],
    [x, high],
  ]);
  const points = [...line, ...guide, ...dots, ...ends, ...marks.map(({ at }) => at)];
  const across = scaleOf(chart.x, [...points.map(([x]) => x), ...rules.map(({ x }) => x)], [left, right], false);
  const up = scaleOf(
    chart.y,
    points.map(([, y]) => y),
    [bottom, top],
    true,
  );
  const [X, Y] = [across.place, up.place];
  const through = (some: Point[], stepped = false): string =>
    some.map(([x, y], k) => (k > 0 && stepped ? `H${X(x)}V${Y(y)}` : `${k > 0 ? 'L' : 'M'}${X(x)} ${Y(y)}`)).join('');
  const outline = [
    ...band.map(({ x, high }): Point => [x, high]),
    ...band.map(({ x, low }): Point => [x, low]).reverse(),
  ];
  const dot = (kind: string, [x, y]: Point, radius: number): Markup =>
    html`<circle class="${kind}" cx="${`${X(x)}`}" cy="${`${Y(y)}`}" r="${`${radius}`}"/>`;
  const crowded = (k: number): boolean => k > 0 && X(rules[k].x) - X(rules[k - 1].x) < LABEL_REACH;
  const [formatX, formatY] = [chart.x.format ?? figure, chart.y.format ?? figure];
  return html`<svg class="chart" role="img" aria-label="${chart.description}" viewBox="0 0 ${`${WIDTH} ${HEIGHT}`}">${[
    path(
      'grid',
      up.ticks.map((y) => `M${left} ${Y(y)}H${right}`).join('') +
        across.ticks.map((x) => `M${X(x)} ${bottom}v5`).join(''),
    ),
    up.ticks.map((y) => text('end', left - 6, Y(y) + 4, formatY(y))),
    across.ticks.map((x) => text('', X(x), bottom + 19, formatX(x))),
    text('', (left + right) / 2, HEIGHT - 5, chart.x.name),
    html`<text transform="translate(11 ${`${(top + bottom) / 2}`}) rotate(-90)">${chart.y.name}</text>`,
    path('band', through(outline)),
    path('rule', rules.map(({ x }) => `M${X(x)} ${top - 3}V${bottom}`).join('')),
    rules.map(({ x, name }, k) =>
      text('', X(x), top - (k % 2 === 1 && (crowded(k) || (k + 1 < rules.length && crowded(k + 1))) ? 17 : 6), name),
    ),
    path('guide', through(guide)),
    path('whisker', whiskers.map(({ x, low, high }) => `M${X(x)} ${Y(low)}V${Y(high)}`).join('')),
    path('line', through(line, chart.stepped)),
    dots.map((point) => dot('dot', point, 3.5)),
    marks.map(({ at, name, trial }, k) => [
      dot(trial ? 'mark trial' : 'mark', at, 5.5),
      text(
        trial ? 'name trial' : 'name',
        Math.min(WIDTH - LABEL_REACH, Math.max(left + LABEL_REACH, X(at[0]))),
        Math.min(bottom - 4, Y(at[1]) + 22) + (k > 0 && Y(at[1]) > top + 24 ? -34 : 15 * k),
        name,
      ),
    ]),
  ]}</svg>`;
}

/** A share as a bar, for a table's cell. */
export function bar(share: number): Markup {
  return html`<svg class="bar" aria-hidden="true"><rect width="${(100 * share).toFixed(1)}%" height="100%"/></svg>`;
}
