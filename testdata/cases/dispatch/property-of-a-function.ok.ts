const next: { (): void; at?: number } = () => {};
const other: { at?: number } = {};

// Behind a choice, a function is known by its summary alone.
function skip(): void {
  void other.at;
}

function stay(): void {}

export function current(far: boolean): string {
  next.at = 0;
  (far ? skip : stay)();
  return ["a"][next.at];
}

export function witness(): boolean {
  return current(true) === undefined;
}
