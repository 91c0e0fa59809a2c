// preset: strict
export function load(text: string, defaults: { name: string }) {
  const saved: unknown = JSON.parse(text);
  return typeof saved === "object" ? { ...saved, ...defaults } : defaults;
}
export function witness() {
  load('{"name":1}', { name: "a" }).name.trim();
  return false;
}
