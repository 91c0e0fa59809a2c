// preset: strict
function shout(text: string): string {
  return text.toUpperCase();
}
export function witness() {
  const text = JSON.parse("1");
  return typeof text === "string" && shout.call(null, text) === "";
}
