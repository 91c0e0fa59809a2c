// preset: strict
function log(): void {}
log.prefix = "debug";
export function witness() {
  return log.prefix.trim() === "";
}
