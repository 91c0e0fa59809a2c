// preset: strict
function run(): boolean {
  const names = new Array<string>(3);
  names.fill("a", 0, 2);
  return names[2].trim() === ""; // expect: bounds
}
export function witness() {
  return run();
}
