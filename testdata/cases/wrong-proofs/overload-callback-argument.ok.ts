// preset: strict
function visit(callback: (text: string) => void): void;
function visit(callback: (value: any) => void) {
  callback("a");
}
export function witness() { visit(text => text.trim()); return false; }
