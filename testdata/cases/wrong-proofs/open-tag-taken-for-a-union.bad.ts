// preset: strict
type Cell = { kind: "text"; value: string } | { kind: "any"; value: string | number };
function run() {
  const own = { kind: "any" as "text" | "any", value: "a" };
  const cell: Cell = own; // expect: variance
  if (cell.kind === "any") cell.value = 1;
  own.value.trim();
}
export function witness() {
  return run();
}
