import { show } from '../errors.js';
import type { Table, TableColumn } from './table.js';

/** Something that must be settled before a table can be solved, or that deserves a warning. */
export interface Problem {
  readonly message: string;
  /** The keys of the columns concerned. */
  readonly columns: readonly string[];
  /** An example of the command's flags that would settle it. */
  readonly flags?: string | undefined;
}

/** Collects what understanding a table turns up, so that all of it can be shown at once. */
export interface Findings {
  readonly problems: Problem[];
  readonly warnings: Problem[];
}

export function listed(items: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}

export function nameOf({ key, header }: TableColumn): string {
  return key === header.trim() ? show(key) : `${show(header)} (${key})`;
}

/** A flag that pairs a name with a value, quoted for a shell where it must be. */
export function pairFlag(flag: string, name: string, value: string): string {
  const pair = `${name}=${value}`;
  return `${flag} ${/^[\w+./:%=-]+$/.test(pair) ? pair : `"${pair.replace(/["$`\\]/g, '\\$&')}"`}`;
}

/** The column that an option names: by its key, its number, or its key in another case. */
export function findColumn({ columns }: Table, name: string): TableColumn | undefined {
  const wanted = name.trim();
  const alike = columns.filter(({ key }) => key.toLowerCase() === wanted.toLowerCase());
  return (
    columns.find(({ key, place }) => key === wanted || `#${place + 1}` === wanted) ??
    (alike.length === 1 ? alike[0] : undefined)
  );
}

const LISTED_COLUMNS = 40;

export function columnList({ columns }: Table): string {
  const names = columns.slice(0, LISTED_COLUMNS).map(nameOf);
  return `The columns are ${listed(columns.length > LISTED_COLUMNS ? [...names, 'more'] : names)}.`;
}
