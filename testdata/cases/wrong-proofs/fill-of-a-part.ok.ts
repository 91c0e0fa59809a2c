// preset: strict
function run(): boolean {
  const names = new Array<string>(3);
  names.fill("a", 0, 3);
  return names[2].trim() === "";
}
export function witness() {
  return run();
}
