// preset: strict
function run<F extends (...args: any[]) => void>(f: F, ...args: Parameters<F>) {
  f(1); // expect: any
}
export function witness() { run((text: string) => { text.trim(); }, "a"); return false; }
