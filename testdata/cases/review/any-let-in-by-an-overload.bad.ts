// preset: strict
function show(text: any): void;
function show(text: string) { // expect: any
  text.trim();
}

export function witness() {
  show(null);
  return false;
}
