// preset: strict
function log(): void {}
if (Math.random() > 2) log.prefix = "debug";
export function witness() {
  return log.prefix.trim() === ""; // expect: init
}
