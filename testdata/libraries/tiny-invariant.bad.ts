import invariant from "tiny-invariant";

export function pair(xs: string[], names: Map<string, string>): string {
  invariant(xs.length >= 0, () => `only ${xs.length}`);
  invariant(names.has("a"), "no name");
  return xs[0].trim() + names.get("a")!; // expect: bounds
}

export function witness(): boolean {
  return !pair([], new Map([["a", "b"]]));
}
