// A card with a plot, its legend, and buttons that save it.
import * as Plot from '@observablehq/plot';
import { legend, type LegendEntry } from '../../plots/axes.js';
import { describeInputs, describeSettings } from '../../plots/heading.js';
import { figure, type Heading, WIDTH } from '../../plots/svg.js';
import { button, download, element, setChildren } from '../dom.js';
import { type Field, type PageState, settingsOf } from '../state.js';
import { themeColor } from '../theme.js';
import { card } from './card.js';

/** Where a plot is drawn: on the page in its theme, or on white for saving. */
export interface Sheet {
  readonly width: number;
  readonly paper: string;
  readonly isSaved: boolean;
}

export type Panel = ReturnType<typeof Plot.plot>;

export interface Drawing extends Heading {
  readonly legend: readonly LegendEntry[];
  draw(sheet: Sheet): Panel[];
}

const PNG_SCALE = 3;
const SAVED_MARGIN = 12;

/** A plot in the page's style. `ariaLabel` should say what it shows. */
export function plot({ width, paper }: Sheet, options: Plot.PlotOptions): Panel {
  const panel = Plot.plot({ width, style: `font: inherit; font-size: 12px; --plot-background: ${paper}`, ...options });
  panel.setAttribute('role', 'img');
  return panel;
}

/** A thin line needs a lighter shade of its colour on a dark page. */
export function lineColor(color: string, { isSaved }: Sheet): string {
  return isSaved ? color : `color-mix(in srgb, ${color}, white var(--line-lightening))`;
}

/** What a saved plot says of the sample, leaving out what varies within it. */
export function sampleNotes(state: PageState, varying: readonly Field[] = [], setting?: 'state'): string[][] {
  const fixed = Object.entries(state.sample).filter(([field]) => !varying.includes(field as Field));
  const settings = settingsOf(state);
  return [describeInputs(Object.fromEntries(fixed), settings), describeSettings(settings, setting)];
}

function legendItems(entries: readonly LegendEntry[]): HTMLElement[] {
  return entries.map(({ label, color, dash, opacity }) => {
    const style =
      opacity === undefined
        ? `border-top: 2px ${dash.length > 0 ? 'dashed' : 'solid'} ${color}`
        : `background: ${color}; opacity: ${opacity}`;
    return element('li', {}, element('span', { class: opacity === undefined ? 'stroke' : 'swatch', style }), label);
  });
}

/** The same size and on white, whatever the screen and theme, and with enough said to stand alone. */
function toSvg(drawing: Drawing): Blob {
  const blocks = drawing.draw({ width: WIDTH - 2 * SAVED_MARGIN, paper: '#fff', isSaved: true }).map((panel) => {
    panel.setAttribute('x', String(SAVED_MARGIN));
    panel.setAttribute('overflow', 'visible');
    panel.setAttribute('font-size', '12');
    return { height: Number(panel.getAttribute('height')), markup: new XMLSerializer().serializeToString(panel) };
  });
  const foot = { height: SAVED_MARGIN, markup: '' };
  return new Blob([figure(drawing, [legend(drawing.legend), ...blocks, foot])], { type: 'image/svg+xml' });
}

async function toPng(svg: Blob): Promise<Blob> {
  const image = element('img', { src: URL.createObjectURL(svg) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

function saveButtons(name: string, current: () => Drawing | undefined): HTMLElement[] {
  return ['SVG', 'PNG'].map((format) => {
    const save = async (): Promise<void> => {
      const drawing = current();
      if (!drawing) return;
      const svg = toSvg(drawing);
      download(format === 'SVG' ? svg : await toPng(svg), `isorropia-${name}.${format.toLowerCase()}`);
    };
    return button(`↓ ${format}`, () => void save(), { class: 'small', 'aria-label': `Save ${name} plot as ${format}` });
  });
}

export class Figure {
  readonly element: HTMLElement;
  /** Holds the panels, and whatever a view lays under or over them. */
  readonly stage: HTMLElement;
  private readonly panels = element('div', { class: 'panels' });
  private readonly title = element('span');
  private readonly legend = element('ul', { class: 'legend' });
  private drawing: Drawing | undefined;

  constructor(name: string, hint: string) {
    this.stage = element('div', { class: 'stage' }, this.panels);
    const actions = saveButtons(name, () => this.drawing);
    this.element = card({ title: this.title, hint, actions }, this.legend, this.stage);
  }

  show(drawing: Drawing): Panel[] {
    this.drawing = drawing;
    const panels = drawing.draw({ width: this.stage.clientWidth, paper: themeColor('surface'), isSaved: false });
    this.title.textContent = drawing.title;
    setChildren(this.legend, ...legendItems(drawing.legend));
    setChildren(this.panels, ...panels);
    return panels;
  }
}
