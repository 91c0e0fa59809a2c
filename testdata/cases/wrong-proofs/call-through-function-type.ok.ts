// preset: strict
function fire(handler: (text: string) => void) {
  handler("a");
}
export function witness() { fire((text: string) => text.trim()); return false; }
