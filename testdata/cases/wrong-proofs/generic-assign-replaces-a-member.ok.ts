// preset: strict
function numbered<T extends object>(object: T): T {
  return Object.assign({}, object, { id: 1 });
}

function run(): boolean {
  return numbered({ name: "a" }).name.trim() === "";
}
export function witness() {
  return run();
}
