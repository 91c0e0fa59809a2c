// preset: strict
function flip<T>(items: T[]): void {
  items.reverse();
}

export function name(entry: [string, number]): string {
  flip(entry); // expect: variance
  return entry[0].trim();
}

export function witness(): boolean {
  return name(["a", 1]) !== "a";
}
