// preset: strict
function isShort(value: string | number): value is "a" {
  return value === "a";
}

function fixed(value: string | number, isText: (value: string | number) => value is string): string {
  return isText(value) ? value : value.toFixed();
}

export function witness(): void {
  fixed("b", isShort); // expect: guard
}
