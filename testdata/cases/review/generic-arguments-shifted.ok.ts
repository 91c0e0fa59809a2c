// preset: strict
function run<A extends unknown[]>(task: (...args: A) => void, ...args: A) {
  args.slice().shift();
  task(...args);
}
export function witness() {
  run((text: string) => text.trim(), "a");
  return false;
}
