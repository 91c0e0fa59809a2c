// preset: strict
export function last(point: [number, number, number]): number {
  point.forEach((x, i, all) => x < 0 && all.slice(i, 1));
  return point[2];
}

export function witness(): boolean {
  return last([1, -1, 1]) === undefined;
}
