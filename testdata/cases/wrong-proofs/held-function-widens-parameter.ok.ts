// preset: strict
const names = ["a"];
const padder = { run(list: (string | null)[]) { return list.length; } };
function apply(step: { run(list: string[]): void }) { step.run(names); }
export function witness() {
  apply(padder);
  names.forEach(name => name.trim());
  return false;
}
