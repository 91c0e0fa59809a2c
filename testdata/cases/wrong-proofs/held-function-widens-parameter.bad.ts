// preset: strict
const names = ["a"];
const padder = { run(list: (string | null)[]) { list.push(null); } };
function apply(step: { run(list: string[]): void }) { step.run(names); }
export function witness() {
  apply(padder); // expect: variance
  names.forEach(name => name.trim());
  return false;
}
