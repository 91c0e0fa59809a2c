import _ from "lodash";

const LIMITS: Readonly<Record<string, number[]>> = { low: [1], none: [] };

export function used(): Record<string, number[]> {
  return _.omitBy(LIMITS, (limits) => limits.length === 0);
}

export function first(rows: string[][], row: string[]): string {
  if (row.length === 0) return "";
  _.partition(rows, (other) => other.pop());
  return row[0].trim(); // expect: bounds
}

export function witness(): boolean {
  const row = ["a"];
  return first([row], row) !== "a";
}
