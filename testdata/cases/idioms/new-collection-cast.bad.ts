export function ages(): Map<string, number> {
  return new Map([["Ann", "9"]]) as unknown as Map<string, number>; // expect: cast
}

export function witness(): boolean {
  return typeof ages().get("Ann") === "string";
}
