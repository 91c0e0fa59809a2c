// preset: strict
class Secret {
  toJSON() { return undefined; }
}
function run() {
  JSON.stringify(new Secret()).trim(); // expect: variance
}
export function witness() {
  return run();
}
