function grow(names: string[]): void {
  names.push("b");
}

function change(names: string[]): void {
  names.pop();
}

export function first(names: string[], up: boolean): number {
  if (names.length === 0) return 0;
  (up ? grow : change)(names);
  return names[0].length; // expect: bounds
}

export function witness(): boolean {
  return first(["a"], false) < 0;
}
