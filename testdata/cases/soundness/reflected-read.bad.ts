// preset: strict
export function greet(names: Record<string, string>) {
  return (Reflect.get(names, "a")).trim(); // expect: key
}
export function witness() {
  greet({});
  return false;
}
