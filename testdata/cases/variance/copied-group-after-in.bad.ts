// preset: strict
export function sign(text: string): string {
  const groups = { .../(?<minus>-)?\d/.exec(text)?.groups }; // expect: variance
  return "minus" in groups ? groups.minus : "";
}

export function witness(): boolean {
  return sign("1") === undefined;
}
