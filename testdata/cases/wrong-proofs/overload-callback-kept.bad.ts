// preset: strict
const listeners: ((value: any) => void)[] = [];
function on(callback: (text: string) => void): void;
function on(callback: (value: any) => void) { // expect: any
  listeners.push(callback);
}
export function witness() { on(text => text.trim()); for (const listener of listeners) listener(1); return false; }
