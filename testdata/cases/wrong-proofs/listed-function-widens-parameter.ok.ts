// preset: strict
const names = ["a"];
const padders = [(list: (string | null)[]) => { void list.length; }];
function apply(steps: readonly ((list: string[]) => void)[]) { for (const step of steps) step(names); }
export function witness() {
  apply(padders);
  names.forEach(name => name.trim());
  return false;
}
