import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';

export function readFixture(name) {
  return parse(readFileSync(new URL(`fixtures/${name}.csv`, import.meta.url)), { columns: true, cast: true });
}
