// Finds the rows' times, for the axis of a plot. Only year-first dates count, since 01/02/10 has three readings.
import type { Row, Table } from 'isorropia-wasm/tables';

const STAMP = /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[ T]+(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*(?:Z|[+-]\d\d:?\d\d)?)?$/;
const SECOND_MS = 1000;

/** The clock time as written, with no regard to its zone. NaN for any other text. */
function parseTime(text: string): number {
  const parts = STAMP.exec(text.trim())?.slice(1);
  if (!parts) return NaN;
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = parts.map((part) => Number(part ?? 0));
  const date = new Date(Date.UTC(year, month - 1, day));
  const isReal = date.getUTCMonth() === month - 1 && hour <= 24 && minute < 60 && second <= 60;
  return isReal ? date.setUTCHours(hour, minute) + second * SECOND_MS : NaN;
}

/** From the first column that starts with a time, or with a date whose time is in the next column. */
export function timeReader({ columns, sample: [first] }: Table): (row: Row) => number {
  const readers = columns.flatMap(({ place }) => [
    ({ cells }: Row) => parseTime(`${cells[place]} ${cells[place + 1]}`),
    ({ cells }: Row) => parseTime(cells[place] ?? ''),
  ]);
  return readers.find((read) => first && !Number.isNaN(read(first))) ?? (() => NaN);
}

export function areRising(times: Float64Array): boolean {
  return times.every((time, row) => time > (times[row - 1] ?? -Infinity));
}
