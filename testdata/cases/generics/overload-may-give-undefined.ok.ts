// preset: strict
function first<T>(value: T): T;
function first<T>(value: T, other: T): T;
function first<T>(value: T, other?: T) {
  return other ?? value;
}

const pick: (text: string) => string = first;

export function witness(): void {
  pick("a").trim();
}
