// preset: strict
type Result = [Error, undefined] | [null, string];
function find(names: string[]): Result {
  return [null, names[0] ?? ""];
}
export function witness() {
  const [error, name] = find([]);
  return error === null && name.trim() === "a";
}
