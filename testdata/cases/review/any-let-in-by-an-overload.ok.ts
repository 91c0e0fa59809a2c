// preset: strict
function show(text: string): void;
function show(text: string) {
  text.trim();
}

export function witness() {
  show("a");
  return false;
}
