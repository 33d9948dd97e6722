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
  /** Whether a line with as many words as columns can be taken at its word, which is much quicker. */
  readonly isCountable: boolean;
}

const ALIGNED_SHARE = 0.75;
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
    if (last && start <= last.end) last.end = Math.max(last.end, end);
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
  const rows = lines
    .slice(headerLine)
    .map((line) => wordsOf(line))
    .filter((words) => words.length > 0);
  // A footnote runs across the columns, and would join them.
  const values = coveredSpans(rows.filter((words) => words.some((word) => isNumeric(word.text))).flat());
  const spans = joinPhrases(
    coveredSpans([...header, ...values.map((span) => ({ ...span, text: '' }))]),
    header,
    values,
  );
  const headers = cellsWithin(spans, header);
  const names = header.map(({ text }) => text);
  const counts = (words: readonly Word[]): boolean =>
    joinTimes(
      words.map(({ text }) => text),
      names.length,
    ).length === names.length;
  const placed = rows.filter((words) => cellsWithin(spans, words));
  // Columns that touch share a stretch. Counting words keeps them apart, where most rows allow it.
  const hidesNumber = (words: readonly Word[]): boolean => {
    const cells = new Set(cellsWithin(spans, words));
    return words.some(({ text }) => isNumeric(text) && !cells.has(text));
  };
  const joinsColumns = 2 * rows.filter(counts).length > rows.length && placed.some(hidesNumber);
  if (!headers || values.length === 0 || placed.length < ALIGNED_SHARE * rows.length || joinsColumns)
    return { headerLine, headers: names, spans: undefined, isCountable: true };
  return { headerLine, headers, spans, isCountable: rows.every((words) => words.length === headers.length) };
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
    const { headerLine, headers, spans, isCountable } = this.layout;
    if (line === headerLine) return rowOf(line, headers);
    const cells = joinTimes(textsOf(text), headers.length);
    const isCounted = cells.length === headers.length;
    const placed = isCounted && isCountable ? undefined : spans && cellsWithin(spans, wordsOf(text));
    if (placed || isCounted) return rowOf(line, placed ?? cells);
    return rowOf(line, cells, `The row has ${cells.length} values, but the header has ${headers.length}.`);
  }

  finish(): void {
    // No row runs over a line end.
  }
}
