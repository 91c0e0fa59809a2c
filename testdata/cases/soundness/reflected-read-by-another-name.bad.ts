// preset: strict
const { get } = Reflect;
export function greet(names: Record<string, string>) {
  return (get(names, "a")).trim(); // expect: key
}
export function witness() {
  greet({});
  return false;
}
