// A field of values as coloured pixels and as contour lines.
import { contours } from 'd3-contour';
import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from 'd3-scale';
import { interpolateViridis } from 'd3-scale-chromatic';
import type { AxisScale } from '../../analysis/sweep.js';
import { isDrawable, spanOf } from '../../plots/axes.js';

export const MAP_CELLS = 200;

const SHADES = 256;
const LEVELS = 8;
const OPAQUE = 255;

/** Red, green, blue and alpha of each shade, packed as a pixel is. */
const VIRIDIS = new Uint32Array(
  Uint8Array.from(
    Array.from({ length: SHADES }, (_, shade) => interpolateViridis(shade / (SHADES - 1))).flatMap((hex) => [
      ...[1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16)),
      OPAQUE,
    ]),
  ).buffer,
);

export class Raster {
  /** From a value to its place among the colours, 0 to 1. */
  readonly shade: ScaleContinuousNumeric<number, number>;
  /** Round values within the colours' span. */
  readonly levels: number[];
  readonly gaps: number;
  private readonly shades: Float64Array;

  /** `values` run along x first, from the bottom row up. */
  constructor(
    values: Float64Array,
    readonly scale: AxisScale,
  ) {
    const shade = (scale === 'log' ? scaleLog() : scaleLinear()).domain(spanOf([values], scale)).clamp(true);
    // Round ends keep the colours steady while a slider moves a little.
    this.shade = scale === 'log' ? shade : shade.nice(LEVELS);
    const labelOf = shade.tickFormat(LEVELS);
    this.levels = shade.ticks(LEVELS).filter((level) => labelOf(level) !== '');
    this.shades = values.map((value) => (isDrawable(value, scale) ? shade(value) : NaN));
    this.gaps = this.shades.reduce((count, value) => count + Number(Number.isNaN(value)), 0);
  }

  /** One pixel for each cell. A cell with no value stays clear. */
  paint(canvas: HTMLCanvasElement): void {
    const image = new ImageData(MAP_CELLS, MAP_CELLS);
    const pixels = new Uint32Array(image.data.buffer);
    this.shades.forEach((shade, cell) => {
      const row = MAP_CELLS - 1 - Math.floor(cell / MAP_CELLS);
      pixels[row * MAP_CELLS + (cell % MAP_CELLS)] = VIRIDIS[Math.round(shade * (SHADES - 1))] ?? 0;
    });
    canvas.width = canvas.height = MAP_CELLS;
    canvas.getContext('2d')?.putImageData(image, 0, 0);
  }

  /** The lines of the levels, as shares of the map's width and height, with NaN between lines. */
  trace(): [number, number][] {
    const tracer = contours().size([MAP_CELLS, MAP_CELLS]);
    const heights = Array.from(this.shades);
    const gap: [number, number] = [NaN, NaN];
    // d3 closes each line along the map's border and round cells with no value, where it is no contour.
    const isInside = (x: number, y: number): boolean =>
      [Math.floor(x - 0.5), Math.ceil(x - 0.5)].every((column) =>
        [Math.floor(y - 0.5), Math.ceil(y - 0.5)].every(
          (row) => column >= 0 && column < MAP_CELLS && Number.isFinite(heights[row * MAP_CELLS + column]),
        ),
      );
    return this.levels
      .flatMap((level) => tracer.contour(heights, this.shade(level)).coordinates.flat())
      .flatMap((ring) => [
        ...ring.map(([x = 0, y = 0]): [number, number] => (isInside(x, y) ? [x / MAP_CELLS, y / MAP_CELLS] : gap)),
        gap,
      ]);
  }
}
