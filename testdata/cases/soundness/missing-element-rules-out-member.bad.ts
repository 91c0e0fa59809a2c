// preset: strict
type Cell = { kind: "text"; value: string } | { kind: "number"; value: number };

function show(cell: Cell, skipped: "text"[]): string {
  return cell.kind === skipped[0] ? "" : cell.value.toFixed(); // expect: bounds
}

export function witness(): void {
  show({ kind: "text", value: "a" }, []);
}
