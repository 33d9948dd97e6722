// Rows as CSV, TSV or JSON Lines: the input's cells as typed, and then the results.
import { ByteWriter } from './byte-writer.js';
import { isNumeric } from './numbers.js';
import type { OutputFormat } from './options.js';
import type { ResultValues } from './results.js';
import { CLASH_SUFFIX } from './spellings.js';
import { isBlank, type TableColumn } from './table.js';

interface Dialect {
  readonly hasHeader: boolean;
  /** What comes before each cell, given its column's name and index. */
  before(name: string, index: number): string;
  /** A cell of the input, which may be a number. */
  typed(cell: string): string;
  readonly empty: string;
  readonly end: string;
}

const NEEDS_CARE = /[",;\t\n]|^\s*[=+@-]/;
const STARTS_FORMULA = /^\s*[=+@-]/;

/** A spreadsheet runs nothing in a signed number, with or without a percent sign, or in a dash. */
function isFormula(cell: string): boolean {
  return STARTS_FORMULA.test(cell) && !isNumeric(cell.replace(/%$/, '')) && !/^\s*(?:-+|\+|-inf)\s*$/i.test(cell);
}

function delimited(delimiter: string): Dialect {
  // Some spreadsheets split at semicolons and tabs whatever the delimiter, and what follows one might be a formula.
  const needsQuotes = delimiter === ',' ? /[",;\t\n]/ : /["\t\n]|[,;]\s*[=+@-]/;
  return {
    hasHeader: true,
    before: (_, index) => (index === 0 ? '' : delimiter),
    typed(cell) {
      if (!NEEDS_CARE.test(cell)) return cell;
      const text = isFormula(cell) ? `'${cell}` : cell;
      return needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
    },
    empty: '',
    end: '\n',
  };
}

/** Longer runs of digits are identifiers, which a reader would round. */
const JSON_NUMBER = /^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?(?:[eE][+-]?\d{1,2})?$/;

const DIALECTS: Readonly<Record<OutputFormat, Dialect>> = {
  csv: delimited(','),
  tsv: delimited('\t'),
  jsonl: {
    hasHeader: false,
    before: (name, index) => `${index === 0 ? '{' : ','}${JSON.stringify(name)}:`,
    typed: (cell) => (cell === '' ? 'null' : JSON_NUMBER.test(cell) ? cell : JSON.stringify(cell)),
    empty: 'null',
    end: '}\n',
  },
};

/** The input columns' names in the output. Results keep theirs, and JSON needs a different one for every column. */
export function outputHeaders(
  columns: readonly TableColumn[],
  resultNames: readonly string[],
  format: OutputFormat,
): string[] {
  const results = new Set(resultNames);
  const taken = new Set([...resultNames, ...columns.map(({ header }) => header.trim())]);
  return columns.map(({ header, key }) => {
    let name = header.trim();
    const isUnnamed = format === 'jsonl' && key !== name;
    if (!results.has(name) && !isUnnamed) return header;
    if (isUnnamed) name = isBlank(header) ? key : `${name} ${key}`;
    while (taken.has(name)) name += CLASH_SUFFIX;
    taken.add(name);
    return name;
  });
}

export class TableWriter {
  private readonly dialect: Dialect;
  private readonly out: ByteWriter;
  private readonly prefixes: readonly string[];
  private readonly places: readonly number[];

  constructor(columns: readonly TableColumn[], resultNames: readonly string[], format: OutputFormat, digits: number) {
    const dialect = (this.dialect = DIALECTS[format]);
    const names = [...outputHeaders(columns, resultNames, format), ...resultNames];
    this.out = new ByteWriter(digits);
    this.places = columns.map(({ place }) => place);
    this.prefixes = names.map(dialect.before);
    if (dialect.hasHeader)
      this.out.text(names.map((name, at) => this.prefixes[at] + dialect.typed(name)).join('') + dialect.end);
  }

  /** These rows, after the header if they are the first. */
  write(rows: readonly (readonly string[])[], results: readonly ResultValues[]): Uint8Array<ArrayBuffer> {
    const { dialect, out, prefixes, places } = this;
    rows.forEach((cells, row) => {
      let column = 0;
      for (const place of places) {
        out.text(prefixes[column++] as string);
        out.text(dialect.typed(cells[place] ?? ''));
      }
      for (const values of results) {
        out.text(prefixes[column++] as string);
        const value = values[row];
        if (typeof value === 'string') out.text(dialect.typed(value));
        else if (typeof value === 'boolean') out.text(String(value));
        else if (Number.isFinite(value)) out.number(value as number);
        else out.text(dialect.empty);
      }
      out.text(dialect.end);
    });
    return out.take();
  }
}
