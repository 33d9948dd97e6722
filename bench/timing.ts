import { median } from 'd3-array';

export async function inTurn<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(await work(item));
  return results;
}

export async function seconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/**
 * Each timer's median µs a cell, from the seconds that it returns. The timers take turns, so that a drift in the
 * machine's speed touches all alike.
 */
export async function medians(
  timers: (() => number | Promise<number>)[],
  cells: number,
  rounds: number,
): Promise<number[]> {
  const samples = await inTurn(Array.from({ length: rounds }), () => inTurn(timers, async (timer) => timer()));
  return timers.map((_, index) => (1e6 * (median(samples, (round) => round[index]) ?? NaN)) / cells);
}
