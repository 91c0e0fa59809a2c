// preset: strict
const handlers = { greet: (name: string) => name.trim() };

function fire(table: Record<string, (payload: any) => void>): void {
  table.greet?.("a");
}

export function witness(): void {
  fire(handlers);
}
