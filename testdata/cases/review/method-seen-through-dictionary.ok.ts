// preset: strict
const api = { base: "/", users(): string { return api.base.trim(); } };
function callAll(table: Record<string, string | (() => string)>) {
  for (const value of Object.values(table)) if (typeof value === "function") value();
}
export function witness() {
  callAll(api);
  return false;
}
