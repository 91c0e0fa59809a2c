// preset: strict
function run<F extends (...args: any[]) => void>(f: F, ...args: Parameters<F>) {
  f(...args);
}
export function witness() { run((text: string) => { text.trim(); }, "a"); return false; }
