// preset: strict
function fire(handler: Function) {
  handler(1); // expect: any
}
export function witness() { fire((text: string) => text.trim()); return false; }
