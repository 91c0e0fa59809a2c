// preset: strict
function fire(handler: ((text: string) => void) | undefined) {
  if (typeof handler === "function") handler("a");
}
export function witness() { fire((text: string) => text.trim()); return false; }
