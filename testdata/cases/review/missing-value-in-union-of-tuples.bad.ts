// preset: strict
type Result = [Error, undefined] | [null, string];
function find(names: string[]): Result {
  return [null, names[0]]; // expect: bounds
}
export function witness() {
  const [error, name] = find([]);
  return error === null && name.trim() === "a";
}
