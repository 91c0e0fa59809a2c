// preset: strict
function fire(handler: unknown) {
  if (typeof handler === "function") handler(1); // expect: any
}
export function witness() { fire((text: string) => text.trim()); return false; }
