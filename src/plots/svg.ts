// SVG as text, so that Node and browsers draw alike with no DOM. It has no ids, so a page can hold many.

export const WIDTH = 720;
export const LEFT = 76;
export const RIGHT = WIDTH - 24;
export const LINE_HEIGHT = 17;

const FONT_SIZE = 12;
/** A generous mean: no font can be measured here. */
const CHARACTER_WIDTH = 0.56 * FONT_SIZE;

type Attributes = Readonly<Record<string, string | number | undefined>>;

export function escapeText(words: string): string {
  return words.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A tenth of a pixel is enough, and keeps files small. */
export const pixels = (value: number): number => Math.round(value * 10) / 10;

/** `children` are markup. */
export function element(name: string, attributes: Attributes, ...children: readonly string[]): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${typeof value === 'number' ? pixels(value) : escapeText(value)}"`,
  );
  const opening = `<${name}${written.join('')}`;
  return children.length === 0 ? `${opening}/>` : `${opening}>${children.join('')}</${name}>`;
}

export function text(x: number, y: number, words: string, attributes: Attributes = {}): string {
  return element('text', { x, y, ...attributes }, escapeText(words));
}

export function rule(x1: number, y1: number, x2: number, y2: number, attributes: Attributes = {}): string {
  return element('line', { x1, y1, x2, y2, stroke: 'currentColor', ...attributes });
}

export const textWidth = (words: string): number => words.length * CHARACTER_WIDTH;

/** A strip as wide as the figure, drawn from y = 0. */
export interface Block {
  readonly height: number;
  readonly markup: string;
}

export interface Heading {
  readonly title: string;
  /** Each note is a list of phrases, between which it may wrap. */
  readonly notes: readonly (readonly string[])[];
}

function wrap(phrases: readonly string[]): string[] {
  const lines: string[] = [];
  for (const phrase of phrases) {
    const joined = `${lines.at(-1)} ${phrase}`;
    if (lines.length > 0 && textWidth(joined) <= RIGHT - LEFT) lines[lines.length - 1] = joined;
    else lines.push(phrase);
  }
  return lines;
}

function headingBlock({ title, notes }: Heading): Block {
  const titleBase = 26;
  const lines = notes.flatMap(wrap);
  const markup = [
    text(LEFT, titleBase, title, { 'font-size': 15, 'font-weight': 600 }),
    ...lines.map((line, place) => text(LEFT, titleBase + 2 + (place + 1) * LINE_HEIGHT, line, { opacity: '0.75' })),
  ];
  return { height: titleBase + 12 + lines.length * LINE_HEIGHT, markup: markup.join('') };
}

/** Stacks the blocks. A page can restyle the result through the root's `color` and the fill of `.paper`. */
export function figure(heading: Heading, blocks: readonly Block[]): string {
  let height = 0;
  const groups = [headingBlock(heading), ...blocks].map((block) => {
    const group = element('g', { transform: `translate(0,${pixels(height)})` }, block.markup);
    height += block.height;
    return `${group}\n`;
  });
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: `0 0 ${WIDTH} ${pixels(height)}`,
    width: WIDTH,
    height,
    role: 'img',
    color: '#1a1a1a',
    fill: 'currentColor',
    'font-family': 'system-ui, sans-serif',
    'font-size': FONT_SIZE,
  };
  const paper = element('rect', { class: 'paper', width: '100%', height: '100%', fill: '#fff' });
  return `${element('svg', root, element('title', {}, escapeText(heading.title)), paper, '\n', ...groups)}\n`;
}
