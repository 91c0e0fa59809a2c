// preset: strict
function append<T>(list: T[], item: T): T[] {
  return list.concat([item]);
}
function run() {
  append<string[]>([], ["a"]).map((row) => row.join());
}
export function witness() {
  return run();
}
