const next: { (): void; at?: number } = () => {};
const other: { at?: number } = {};

// Behind a choice, a function is known by its summary alone.
function skip(): void {
  next.at = 9;
}

function stay(): void {}

export function current(far: boolean): string {
  next.at = 0;
  (far ? skip : stay)();
  return ["a"][next.at]; // expect: bounds
}

export function witness(): boolean {
  return current(true) === undefined;
}
