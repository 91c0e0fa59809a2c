// preset: strict
function shout(text: string): string {
  return text.toUpperCase();
}
export function witness() {
  const text = JSON.parse("1");
  return shout.call(null, text) === ""; // expect: any
}
