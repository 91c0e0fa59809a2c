export function first(view: readonly (readonly number[])[], queue: [number, number][]): number {
  if (view.length === 0) return 0;
  queue.shift();
  return view[0].length; // expect: bounds
}
export function named(view: readonly { name: string }[], jobs: (() => void)[]): string {
  if (view.length === 0) return "";
  jobs.pop();
  return view[0].name; // expect: bounds
}
export function witness(): boolean {
  const pairs: [number, number][] = [[1, 2]];
  return first(pairs, pairs) !== 2;
}
