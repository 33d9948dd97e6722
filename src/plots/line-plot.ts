// Panels of lines over one shared axis.
import { area, line } from 'd3-shape';
import type { AxisScale } from '../analysis/sweep.js';
import {
  BOTTOM_AXIS_HEIGHT,
  bottomAxis,
  frame,
  gridLines,
  isDrawable,
  leftAxis,
  legend,
  type LegendEntry,
  type Ruler,
  ruler,
  spanOf,
  strokeOf,
  uprightText,
} from './axes.js';
import type { LineStyle } from './palette.js';
import { type Block, element, figure, type Heading, LEFT, RIGHT, rule, text, textWidth } from './svg.js';

export interface Series extends LineStyle {
  readonly values: Float64Array;
  /** Shaded behind the line. */
  readonly band?: readonly [low: Float64Array, high: Float64Array];
}

export interface Panel {
  readonly label: string;
  readonly scale: AxisScale;
  readonly series: readonly Series[];
  readonly legend?: readonly LegendEntry[] | undefined;
}

/** A labelled vertical line through all panels. */
export interface Mark {
  readonly at: number;
  readonly label: string;
}

export interface LinePlot {
  readonly heading: Heading;
  readonly x: { readonly label: string; readonly scale: AxisScale; readonly values: Float64Array };
  readonly panels: readonly Panel[];
  readonly marks?: readonly Mark[];
}

export const BAND_OPACITY = 0.25;
const PANEL_HEIGHT = 180;
const PANEL_MARGIN = 10;
const MARK_STYLE = { opacity: '0.5', 'stroke-dasharray': '2 3' };
const MARK_LABEL_PITCH = 14;

function drawSeries(series: Series, scale: AxisScale, xs: readonly number[], y: Ruler): string {
  const [low, high] = series.band ?? [series.values, series.values];
  const valueOf = (column: Float64Array) => (_: number, point: number) => y.place(column[point] as number);
  const has = (column: Float64Array) => (_: number, point: number) => isDrawable(column[point] as number, scale);
  // On a log scale, a band that reaches zero runs to the panel's floor.
  const floor = (_: number, point: number): number => y.place(Math.max(low[point] as number, y.place.domain()[0] ?? 0));
  const band =
    series.band &&
    area<number>((x) => x, floor, valueOf(high))
      .defined(has(high))
      .digits(1)(xs);
  const path = line<number>((x) => x, valueOf(series.values))
    .defined(has(series.values))
    .digits(1)(xs);
  return [
    band ? element('path', { d: band, fill: series.color, opacity: String(BAND_OPACITY) }) : '',
    path ? element('path', { d: path, fill: 'none', 'stroke-linejoin': 'round', ...strokeOf(series) }) : '',
  ].join('');
}

function panelBlock(panel: Panel, x: Ruler, xs: readonly number[], marks: readonly Mark[]): Block {
  const [top, bottom] = [PANEL_MARGIN, PANEL_MARGIN + PANEL_HEIGHT];
  const columns = panel.series.flatMap(({ values, band = [] }) => [values, ...band]);
  const y = ruler(panel.label, panel.scale, spanOf(columns, panel.scale), [bottom, top], true);
  y.place.clamp(true);
  const isEmpty = !columns.some((column) => column.some((value) => isDrawable(value, panel.scale)));
  const absence = panel.scale === 'log' ? 'No value above zero in this range' : 'No value in this range';
  const markup = [
    gridLines(x, y),
    frame(x, y),
    leftAxis(isEmpty ? { ...y, ticks: [] } : y),
    ...marks.map(({ at }) => rule(x.place(at), top, x.place(at), bottom, MARK_STYLE)),
    ...panel.series.map((series) => drawSeries(series, panel.scale, xs, y)),
    isEmpty ? text((LEFT + RIGHT) / 2, (top + bottom) / 2, absence, { 'text-anchor': 'middle' }) : '',
  ];
  return { height: bottom + PANEL_MARGIN, markup: markup.join('') };
}

/** Upright labels, pushed apart where they would overlap, each with a leader to its line. */
function markLabels(marks: readonly Mark[], x: Ruler): Block {
  const sorted = marks.map(({ at, label }) => ({ label, place: x.place(at) })).sort((a, b) => a.place - b.place);
  const base = Math.max(0, ...sorted.map(({ label }) => textWidth(label)));
  const leaderHeight = 12;
  let previous = -Infinity;
  const markup = sorted.map(({ label, place }, index) => {
    const rightmost = RIGHT - (sorted.length - 1 - index) * MARK_LABEL_PITCH;
    previous = Math.min(Math.max(place, previous + MARK_LABEL_PITCH), rightmost);
    const leader = rule(previous, base + 3, place, base + leaderHeight + PANEL_MARGIN, { opacity: '0.5' });
    return uprightText(previous + 4, base, label, 'start') + leader;
  });
  return { height: marks.length > 0 ? base + leaderHeight : 0, markup: markup.join('') };
}

export function linePlot({ heading, x, panels, marks = [] }: LinePlot): string {
  const ends = [x.values[0] as number, x.values.at(-1) as number] as const;
  const xRuler = ruler(x.label, x.scale, ends, [LEFT, RIGHT]);
  const xs = Array.from(x.values, (value) => xRuler.place(value));
  const shown = marks.filter(({ at }) => at >= Math.min(...ends) && at <= Math.max(...ends));
  return figure(heading, [
    ...panels.flatMap((panel, index) => [
      legend(panel.legend ?? []),
      ...(index === 0 ? [markLabels(shown, xRuler)] : []),
      panelBlock(panel, xRuler, xs, shown),
    ]),
    { height: BOTTOM_AXIS_HEIGHT - PANEL_MARGIN, markup: bottomAxis(xRuler, -PANEL_MARGIN) },
  ]);
}
