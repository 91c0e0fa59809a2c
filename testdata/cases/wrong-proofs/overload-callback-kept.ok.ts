// preset: strict
const listeners: ((value: string) => void)[] = [];
function on(callback: (text: string) => void): void;
function on(callback: (value: string) => void) {
  listeners.push(callback);
}
export function witness() { on(text => text.trim()); for (const listener of listeners) listener("a"); return false; }
