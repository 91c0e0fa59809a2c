// preset: strict
function shout(text: string): void {
  text.toUpperCase();
}
export function witness() {
  Reflect.apply(shout, null, [1]); // expect: any
  return false;
}
