// preset: strict
function first<T>(value: T): T | undefined;
function first<T>(value: T, other: T): T | undefined;
function first<T>(value: T, other?: T) {
  return other;
}

const pick: (text: string) => string = first; // expect: variance

export function witness(): void {
  pick("a").trim();
}
