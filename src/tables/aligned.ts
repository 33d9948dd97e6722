// Text whose columns are parted by spaces. Where they line up, their positions also show blank cells and phrases.
import type { LineParser } from './delimited.js';
import { isNumeric } from './numbers.js';
import { type Row, rowOf } from './table.js';

interface Span {
  start: number;
  end: number;
}

interface Word extends Span {
  text: string;
}

export interface AlignedLayout {
  readonly headerLine: number;
  readonly headers: readonly string[];
  /** Each column's extent, if the lines are aligned. */
  readonly spans: readonly Span[] | undefined;
}

const WORD = /"((?:[^"]|"")*)"(?!\S)|\S+/g;
const HEADER_WORD = /"((?:[^"]|"")*)"(?!\S)|(?:[^\s([]|\s?[([][^)\]]{0,30}[)\]]|[([])+/g;
const TIME = /^(?:\d{1,2}:\d\d(?::[\d.]+)?(?:Z|[+-][\d:]+)?|[AP]M)$/;

function wordsOf(text: string, pattern = WORD): Word[] {
  return Array.from(text.matchAll(pattern), ({ 0: whole, 1: quoted, index }) => ({
    text: quoted?.replaceAll('""', '"') ?? whole.trim(),
    start: index,
    end: index + whole.length,
  }));
}

function textsOf(text: string): string[] {
  return text.includes('"') ? wordsOf(text).map((word) => word.text) : text.trim().split(/\s+/);
}

const overlaps = (first: Span, second: Span): boolean => first.start < second.end && second.start < first.end;

/** The stretches of positions that some word covers. */
function coveredSpans(words: readonly Word[]): Span[] {
  const spans: Span[] = [];
  for (const { start, end } of words.toSorted((first, second) => first.start - second.start)) {
    const last = spans.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else spans.push({ start, end });
  }
  return spans;
}

/** Joins each stretch that lacks a header or values to a neighbour one space away, as the rest of a phrase. */
function joinPhrases(spans: readonly Span[], header: readonly Word[], values: readonly Span[]): Span[] {
  const isColumn = (span: Span): boolean =>
    header.some((word) => overlaps(word, span)) && values.some((value) => overlaps(value, span));
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    if (last && span.start - last.end <= 1 && !(isColumn(last) && isColumn(span))) last.end = span.end;
    else joined.push({ ...span });
  }
  return joined;
}

/** The cells of a line, unless a word lies outside the columns or two numbers share one. */
function cellsWithin(spans: readonly Span[], words: readonly Word[]): string[] | undefined {
  const cells = spans.map(() => '');
  let place = 0;
  for (const word of words) {
    while (place < spans.length && (spans[place] as Span).end <= word.start) place++;
    const [span, next, before] = [spans[place], spans[place + 1], cells[place]];
    if (!span || !overlaps(span, word) || (next && overlaps(next, word))) return undefined;
    if (before && isNumeric(before) && isNumeric(word.text)) return undefined;
    cells[place] = before ? `${before} ${word.text}` : word.text;
  }
  return cells;
}

/** `lines` are the first of the file, and `headerLine` counts from 1. */
export function alignedLayout(lines: readonly string[], headerLine: number): AlignedLayout {
  // NumPy writes its header as a comment.
  const headerText = (lines[headerLine - 1] ?? '').replace(/^(\s*)#(?=\s)/, '$1 ');
  const header = wordsOf(headerText, HEADER_WORD);
  const rows = lines.slice(headerLine).map((line) => wordsOf(line));
  // A footnote runs across the columns, and would join them.
  const values = coveredSpans(rows.filter((words) => words.some((word) => isNumeric(word.text))).flat());
  const spans = joinPhrases(
    coveredSpans([...header, ...values.map((span) => ({ ...span, text: '' }))]),
    header,
    values,
  );
  const headers = cellsWithin(spans, header);
  const fitting = rows.filter((words) => cellsWithin(spans, words)).length;
  const isAligned = headers && values.length > 0 && fitting > 0.9 * rows.length && !sharesColumn(spans, header, rows);
  return isAligned
    ? { headerLine, headers, spans }
    : { headerLine, headers: header.map((word) => word.text), spans: undefined };
}

/** Whether the stretches join columns that simple counting keeps apart. */
function sharesColumn(spans: readonly Span[], header: readonly Word[], rows: readonly (readonly Word[])[]): boolean {
  const matching = rows.filter(
    (words) =>
      joinTimes(
        words.map(({ text }) => text),
        header.length,
      ).length === header.length,
  );
  return spans.length !== header.length && 2 * matching.length > rows.length;
}

/** A date and its time often stand under one header. */
function joinTimes(texts: string[], width: number): string[] {
  for (let place = 1; place < texts.length && texts.length > width; place++) {
    const [before, text] = [texts[place - 1] as string, texts[place] as string];
    if (TIME.test(text) && /\d[-/.:]\w+[-/.:]?\d/.test(before)) texts.splice(--place, 2, `${before} ${text}`);
  }
  return texts;
}

export class AlignedParser implements LineParser {
  private line = 0;

  /** Without a layout, every word is a cell. */
  constructor(private readonly layout?: AlignedLayout) {}

  push(text: string): Row | undefined {
    const line = ++this.line;
    if (!this.layout || line < this.layout.headerLine) return rowOf(line, textsOf(text));
    const { headerLine, headers, spans } = this.layout;
    if (line === headerLine) return rowOf(line, headers);
    const placed = spans && cellsWithin(spans, wordsOf(text));
    if (placed && !placed.includes('')) return rowOf(line, placed);
    const cells = joinTimes(textsOf(text), headers.length);
    if (cells.length === headers.length) return rowOf(line, cells);
    if (placed) return rowOf(line, placed);
    return rowOf(line, cells, `The row has ${cells.length} values, but the header has ${headers.length}.`);
  }

  finish(): void {
    // No row runs over a line end.
  }
}
