// Summaries, searches and rearrangements of arrays.
import type { ArrayN, IArray, NEArray, Refined, idx, natLE, pos } from "rsc-verify";

export function sum(values: readonly number[]): number;
export function sum<T>(values: readonly T[], read: (value: T, index: number) => number): number;
export function sum(values: readonly any[], read?: (value: any, index: number) => number): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) {
    const value: number = read === undefined ? values[i] : read(values[i], i);
    if (!Number.isNaN(value)) total += value;
  }
  return total;
}

export function mean(values: NEArray<number>): number {
  return sum(values) / values.length;
}

export function variance(values: readonly number[]): number | undefined {
  if (values.length < 2) return undefined;
  let average = values[0];
  let squares = 0;
  for (let i = 1; i < values.length; i++) {
    const delta = values[i] - average;
    average += delta / (i + 1);
    squares += delta * (values[i] - average);
  }
  return squares / (values.length - 1);
}

export function covariance(xs: NEArray<number>, ys: Refined<readonly number[], "len(v) === len(xs)">): number {
  const meanX = mean(xs);
  const meanY = mean(ys);
  let total = 0;
  for (let i = 0; i < xs.length; i++) total += (xs[i] - meanX) * (ys[i] - meanY);
  return total / xs.length;
}

export function extent(values: readonly number[]): [number, number] | undefined {
  const n = values.length;
  let i = 0;
  while (i < n && Number.isNaN(values[i])) i++;
  if (i === n) return undefined;
  let low = values[i];
  let high = low;
  while (++i < n) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

export function leastIndex(values: NEArray<number>): idx<typeof values> {
  let best = 0;
  for (let i = 1; i < values.length; i++) {
    if (values[i] < values[best]) best = i;
  }
  return best;
}

/** Interpolates in sorted values. */
export function quantile(sorted: NEArray<number>, p: number): number {
  const last = sorted.length - 1;
  const rank = last * p;
  if (!(rank > 0)) return sorted[0];
  if (rank >= last) return sorted[last];
  const below = Math.floor(rank);
  return sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below]);
}

export function median(values: readonly number[]): number | undefined {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
  return sorted.length > 0 ? quantile(sorted, 0.5) : undefined;
}

/** How many of the sorted values are at most `x`. */
export function bisect(sorted: readonly number[], x: number): natLE<typeof sorted.length> {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function histogram(values: readonly number[], thresholds: readonly number[]): number[] {
  const counts = new Array<number>(thresholds.length + 1).fill(0);
  for (const value of values) counts[bisect(thresholds, value)]++;
  return counts;
}

export function cumulative(values: readonly number[]): Float64Array {
  const totals = new Float64Array(values.length + 1);
  for (let i = 0; i < values.length; i++) totals[i + 1] = totals[i] + values[i];
  return totals;
}

export function movingAverage(values: readonly number[], window: pos = 3): number[] {
  const totals = cumulative(values);
  const averages: number[] = [];
  for (let end = window; end < totals.length; end++) {
    averages.push((totals[end] - totals[end - window]) / window);
  }
  return averages;
}

function swap<T>(values: T[], i: number, j: number): void {
  [values[i], values[j]] = [values[j], values[i]];
}

export function shuffle<T>(values: T[]): T[] {
  for (let left = values.length; left > 1; left--) {
    swap(values, left - 1, Math.floor(Math.random() * left));
  }
  return values;
}

/** Returns the value of the given rank, and reorders the values around it. */
export function select(values: number[], rank: idx<typeof values>): number {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const pivot = values[high];
    let split = low;
    for (let i = low; i < high; i++) {
      if (values[i] < pivot) swap(values, i, split++);
    }
    swap(values, split, high);
    if (split === rank) break;
    if (split < rank) low = split + 1;
    else high = split - 1;
  }
  return values[rank];
}

export function permute<T>(values: IArray<T>, order: readonly idx<typeof values>[]): T[] {
  return order.map((from) => values[from]);
}

export function pairs<T>(values: readonly T[]): [T, T][] {
  const result: [T, T][] = [];
  for (let i = 1; i < values.length; i++) result.push([values[i - 1], values[i]]);
  return result;
}

export function zip<A, B>(as: readonly A[], bs: readonly B[]): [A, B][] {
  const length = Math.min(as.length, bs.length);
  return Array.from({ length }, (_, i): [A, B] => [as[i], bs[i]]);
}

export function transpose<T>(columns: pos, rows: readonly ArrayN<T, typeof columns>[]): T[][] {
  const result: T[][] = [];
  for (let column = 0; column < columns; column++) {
    result.push(rows.map((row) => row[column]));
  }
  return result;
}

export function range(stop: number): number[];
export function range(start: number, stop: number, step?: number): number[];
export function range(first: number, second?: number, step = 1): number[] {
  const start = arguments.length === 1 ? 0 : first;
  const stop = arguments.length === 1 ? first : second!;
  const values: number[] = [];
  for (let i = 0; i < (stop - start) / step; i++) values[values.length] = start + i * step;
  return values;
}

export function group<T, K>(values: Iterable<T>, keyOf: (value: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const value of values) {
    const key = keyOf(value);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(value);
  }
  return groups;
}

function expect(actual: unknown, wanted: unknown): void {
  const [got, want] = [JSON.stringify(actual ?? null), JSON.stringify(wanted ?? null)];
  if (got !== want) throw new Error(`statistics: got ${got}, expected ${want}`);
}

function checkSummaries(): void {
  expect([sum([1, NaN, 2]), sum(["a", "bcd"], (word, i) => word.length * i), mean([2, 4, 9])], [3, 3, 5]);
  expect([variance([2, 4, 6]), variance([1]), variance([]), covariance([1, 3], [2, 6])], [4, null, null, 2]);
  expect([extent([NaN, 4, -1, 7]), extent([NaN]), extent([]), leastIndex([3, 1, 2])], [[-1, 7], null, null, 1]);
  expect([-1, 0, 0.25, 1, 2, NaN].map((p) => quantile([10, 20, 40], p)), [10, 10, 15, 40, 40, 10]);
  expect([median([5, NaN, 1, 2, 9]), median([7]), median([NaN])], [3.5, 7, null]);
  expect(histogram([0, 1, 2, 5, 9, 10], [1, 5]), [1, 2, 3]);
  expect(movingAverage([1, 2, 3, 7]), [2, 4]);
}

function checkRearrangements(): void {
  for (let rank = 0; rank < 9; rank++) {
    const values = shuffle(range(9));
    expect(rank < values.length ? select(values, rank) : null, rank);
  }
  expect(permute(["a", "b", "c"], [2, 0, 0]), ["c", "a", "a"]);
  expect([pairs(range(1, 7, 2)), zip([1, 2, 3], ["a", "b"])], [[[1, 3], [3, 5]], [[1, "a"], [2, "b"]]]);
  expect(transpose(3, [[1, 2, 3], [4, 5, 6]]), [[1, 4], [2, 5], [3, 6]]);
  expect([...group(range(5), (n) => n % 2).values()], [[0, 2, 4], [1, 3]]);
}

checkSummaries();
checkRearrangements();
console.log("statistics: ok");
