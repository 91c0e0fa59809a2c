// preset: strict
function shout<T extends string>(text: T): string {
  return text.toUpperCase();
}
export function witness() {
  const text = JSON.parse("1");
  return shout(text) === ""; // expect: any
}
