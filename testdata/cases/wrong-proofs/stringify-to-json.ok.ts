// preset: strict
class Secret {
  toJSON() { return null; }
}
function run() {
  JSON.stringify(new Secret()).trim();
}
export function witness() {
  return run();
}
