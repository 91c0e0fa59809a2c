// preset: strict
const names = ["a"];
const padders = [(list: (string | null)[]) => { list.push(null); }];
function apply(steps: readonly ((list: string[]) => void)[]) { for (const step of steps) step(names); }
export function witness() {
  apply(padders); // expect: variance
  names.forEach(name => name.trim());
  return false;
}
