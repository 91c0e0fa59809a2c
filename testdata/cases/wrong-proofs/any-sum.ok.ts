// preset: strict
export function twice(text: string): string {
  const value = JSON.parse(text);
  return "" + value;
}

export function witness(): boolean {
  return typeof twice("1") !== "string";
}
