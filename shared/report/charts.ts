import { LineChart, type LineSeriesOption } from 'echarts/charts';
import { GridComponent, LegendComponent, MarkLineComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { figure } from '../text/format.ts';
import { html, Markup } from './markup.ts';

// Charts are drawn when the report is written, so the page needs no script. No user's text enters one.

use([LineChart, GridComponent, LegendComponent, MarkLineComponent, SVGRenderer]);

/** About a phone's width, so that labels stay legible there. */
const [WIDTH, HEIGHT] = [400, 250];
const [INK, FAINT, BLUE, ORANGE] = ['#1c2530', '#dde2e8', '#1f5c99', '#b4540a'];
const TEXT = { color: '#4a5563', fontSize: 14, fontFamily: 'sans-serif' };

/** Lines differ in dash and symbol as well as in colour. */
const LOOKS = [
  { color: BLUE, dash: 'solid', symbol: 'circle' },
  { color: ORANGE, dash: 'dashed', symbol: 'emptyTriangle' },
] as const;

type Point = [x: number, y: number];

export interface Axis {
  name: string;
  /** Runs from 0% to 100%. */
  share?: boolean;
  whole?: boolean;
  min?: number;
  max?: number;
  interval?: number;
}

export interface Line {
  name: string;
  points: Point[];
  /** Measured on the second of two y axes. */
  right?: boolean;
  steps?: boolean;
  dots?: boolean;
}

export interface Plot {
  /** What a screen reader says in its place. */
  description: string;
  x: Axis;
  y: Axis[];
  lines: Line[];
  band?: { x: number; low: number; high: number }[];
  mark?: { x: number; name: string };
}

function tick(value: number): string {
  if (Math.abs(value) < 10_000) return Math.abs(value) < 100 ? figure(value) : value.toLocaleString('en-US');
  return value.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 6 });
}

function axisOf({ name, share, whole, min, max, interval }: Axis, nameGap: number, ruled: boolean): object {
  return {
    type: 'value',
    scale: true,
    ...(share ? { min: 0, max: 1, interval: 0.25 } : { min, max, interval }),
    minInterval: whole ? 1 : undefined,
    splitNumber: 4,
    name,
    nameLocation: 'middle',
    nameGap,
    nameTextStyle: TEXT,
    axisLine: { show: false },
    axisTick: { show: false },
    splitLine: { show: ruled, lineStyle: { color: FAINT } },
    axisLabel: {
      ...TEXT,
      hideOverlap: true,
      showMaxLabel: whole ? false : undefined,
      formatter: share ? (part: number) => `${Math.round(100 * part)}%` : tick,
    },
  };
}

function seriesOf({ name, points, right, steps, dots }: Line, k: number): LineSeriesOption {
  const { color, dash, symbol } = LOOKS[k];
  return {
    type: 'line',
    name,
    data: points,
    yAxisIndex: right ? 1 : 0,
    step: steps && 'end',
    symbol: dots || points.length === 1 ? symbol : 'none',
    symbolSize: 8,
    color,
    lineStyle: { type: dash, width: 2 },
  };
}

function bandOf(band: NonNullable<Plot['band']>): LineSeriesOption {
  // An outline: along the top, and back along the bottom.
  const data = [...band.map(({ x, high }) => [x, high]), ...band.toReversed().map(({ x, low }) => [x, low])];
  return { type: 'line', data, symbol: 'none', lineStyle: { width: 0 }, areaStyle: { color: BLUE, opacity: 0.18 } };
}

function markOf({ x, name }: NonNullable<Plot['mark']>): LineSeriesOption {
  return {
    type: 'line',
    data: [[x, null]],
    markLine: {
      symbol: 'none',
      precision: 10,
      data: [{ xAxis: x }],
      lineStyle: { color: INK, type: 'dotted', width: 1.5 },
      label: { ...TEXT, color: INK, fontWeight: 'bold', formatter: name, distance: 9 },
    },
  };
}

export function plot({ description, x, y, lines, band, mark }: Plot): Markup {
  const legend = lines.length > 1;
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: WIDTH, height: HEIGHT + (legend ? 24 : 0) });
  chart.setOption({
    animation: false,
    grid: { left: 62, right: y.length > 1 ? 62 : 20, top: mark ? 30 : 12, bottom: legend ? 72 : 48 },
    legend: { show: legend, bottom: 0, textStyle: TEXT, data: lines.map(({ name }) => name) },
    xAxis: axisOf(x, 28, true),
    yAxis: y.map((axis, k) => axisOf(axis, 46, k === 0)),
    series: [...lines.map(seriesOf), ...(band?.length ? [bandOf(band)] : []), ...(mark ? [markOf(mark)] : [])].map(
      (series) => ({ ...series, silent: true, emphasis: { disabled: true } }),
    ),
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  // Its styles and data attributes serve only hovering. They would be a third of the page.
  const bare = svg.replace(/<style[^>]*>.*?<\/style>| (ecmeta_\w+|class)="[^"]*"/gs, '');
  return html`<div class="chart" role="img" aria-label="${description}">${new Markup(bare)}</div>`;
}

/** A share as a bar, for a table's cell. */
export function bar(share: number): Markup {
  return html`<svg class="bar" aria-hidden="true"><rect width="100%" height="100%" fill="#eef1f5"/><rect width="${(100 * share).toFixed(1)}%" height="100%" fill="${BLUE}"/></svg>`;
}
