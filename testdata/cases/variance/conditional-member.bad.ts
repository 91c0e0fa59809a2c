// preset: strict
interface Field<Mode> {
  value: Mode extends "multi" ? string[] : string;
}

function show(field: Field<unknown>): string {
  return field.value.trim();
}

export function witness(): void {
  const field: Field<"multi"> = { value: ["a"] };
  show(field); // expect: variance
}
