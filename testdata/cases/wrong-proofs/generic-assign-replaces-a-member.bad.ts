// preset: strict
function numbered<T extends object>(object: T): T {
  return Object.assign({}, object, { id: 1 });
}

function run(): boolean {
  return numbered({ id: "a" }).id.trim() === ""; // expect: variance
}
export function witness() {
  return run();
}
