export function first(view: readonly (readonly number[])[], queue: number[]): number {
  if (view.length === 0) return 0;
  queue.shift();
  return view[0].length;
}
export function named(view: readonly { name: string }[], jobs: string[]): string {
  if (view.length === 0) return "";
  jobs.pop();
  return view[0].name;
}
export function witness(): boolean {
  return first([[1, 2]], [1]) !== 2 || named([{ name: "a" }], ["b"]) !== "a";
}
