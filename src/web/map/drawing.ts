// The map's axes, contours and colour bar. On the page its pixels are a canvas underneath, which never flickers.
import * as Plot from '@observablehq/plot';
import { range } from 'd3-array';
import { interpolateViridis } from 'd3-scale-chromatic';
import { outputLabel, withUnit } from '../../plots/labels.js';
import { NO_VALUE_COLOR } from '../../plots/palette.js';
import { fieldLabel, toShown } from '../labels.js';
import { formatDecade, formatTick } from '../numbers.js';
import { type MapAxis, type PageState, settingsOf } from '../state.js';
import { type Drawing, type Panel, plot, sampleNotes, type Sheet } from '../widgets/figure.js';
import { MAP_CELLS, type Raster } from './raster.js';

export const MARGINS = { marginLeft: 58, marginRight: 18, marginTop: 8, marginBottom: 44 };
const AXIS = { labelAnchor: 'center', labelArrow: 'none' } as const;
const MAX_HEIGHT = 440;
const BAR_STEPS = 128;

function axisOptions({ input, from, to, scale }: MapAxis, state: PageState): Plot.ScaleOptions {
  const domain = [toShown(input, from), toShown(input, to)];
  const isWide = scale === 'log' && Math.abs(Math.log10(to / from)) >= 2;
  const tickFormat = isWide ? formatDecade : formatTick;
  return { ...AXIS, type: scale, domain, tickFormat, label: withUnit(fieldLabel(input, settingsOf(state))) };
}

function mapPanel(state: PageState, layers: Layers, sheet: Sheet, title: string): Panel {
  const { x, y, sample } = state;
  const { marginLeft, marginRight, marginTop, marginBottom } = MARGINS;
  const width = sheet.width - marginLeft - marginRight;
  const height = Math.min(width, MAX_HEIGHT);
  const here = { x: toShown(x.input, sample[x.input]), y: toShown(y.input, sample[y.input]), r: 6, clip: true };
  const picture = { width, height, frameAnchor: 'middle', preserveAspectRatio: 'none' } as const;
  return plot(sheet, {
    ...MARGINS,
    height: marginTop + height + marginBottom,
    ariaLabel: title,
    x: { ...axisOptions(x, state), labelOffset: 36 },
    y: axisOptions(y, state),
    marks: [
      sheet.isSaved ? Plot.frame({ fill: NO_VALUE_COLOR }) : null,
      sheet.isSaved ? Plot.image([0], { ...picture, src: layers.canvas.toDataURL() }) : null,
      Plot.line(sheet.isSaved || layers.hasContours ? layers.raster.trace() : [], {
        x: { value: ([across]) => marginLeft + across * width, scale: null },
        y: { value: ([, up]) => marginTop + (1 - up) * height, scale: null },
        stroke: '#fff',
        strokeOpacity: 0.55,
        strokeWidth: 0.75,
      }),
      Plot.frame({ strokeOpacity: 0.5 }),
      Plot.dot([here], { ...here, x: 'x', y: 'y', stroke: '#000', strokeWidth: 4, strokeOpacity: 0.6 }),
      Plot.dot([here], { ...here, x: 'x', y: 'y', stroke: '#fff', strokeWidth: 2 }),
    ],
  });
}

function colorBar({ shade, levels, scale }: Raster, label: string, sheet: Sheet): Panel {
  const isCrowded = sheet.width / levels.length < 56;
  return plot(sheet, {
    ...MARGINS,
    marginTop: 38,
    marginBottom: 4,
    height: 54,
    ariaLabel: `Colour scale of ${label}`,
    x: { type: scale, domain: shade.domain() },
    marks: [
      Plot.axisX(
        levels.filter((_, place) => !isCrowded || place % 2 === 0),
        { ...AXIS, anchor: 'top', label, labelOffset: 36, tickSize: 4, tickFormat: formatTick },
      ),
      Plot.rect(range(BAR_STEPS), {
        x1: (step) => shade.invert(step / BAR_STEPS),
        // Each step lies over the next, so that no seam shows.
        x2: () => shade.invert(1),
        fill: (step) => interpolateViridis(step / (BAR_STEPS - 1)),
      }),
    ],
  });
}

export interface Layers {
  readonly raster: Raster;
  readonly canvas: HTMLCanvasElement;
  /** Contours take as long as the solve, so they wait until the slider rests. */
  readonly hasContours: boolean;
}

export function mapDrawing(state: PageState, layers: Layers): Drawing {
  const { raster } = layers;
  const label = outputLabel(state.output, state.units);
  const [across, up] = [state.x, state.y].map(({ input }) =>
    fieldLabel(input, settingsOf(state)).name.replace(/^./, (first) => first.toLowerCase()),
  );
  const title = `${label.name} over ${across} and ${up}`;
  const gap = state.output === 'pH' ? 'Dry, so no pH' : raster.scale === 'log' ? 'Zero, or no value' : 'No value';
  return {
    title,
    notes: sampleNotes(state, [state.x.input, state.y.input]),
    legend: raster.gaps > 0 ? [{ label: gap, color: NO_VALUE_COLOR, dash: [], opacity: 1 }] : [],
    draw: (sheet) => [
      ...(raster.gaps < MAP_CELLS ** 2 ? [colorBar(raster, withUnit(label), sheet)] : []),
      mapPanel(state, layers, sheet, title),
    ],
  };
}
