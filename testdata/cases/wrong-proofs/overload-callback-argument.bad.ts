// preset: strict
function visit(callback: (text: string) => void): void;
function visit(callback: (value: any) => void) {
  callback(1); // expect: overload
}
export function witness() { visit(text => text.trim()); return false; }
