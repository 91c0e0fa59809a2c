import invariant from "tiny-invariant";

export function pair(xs: string[], names: Map<string, string>): string {
  invariant(xs.length > 0, () => `only ${xs.length}`);
  invariant(names.has("a"), "no name");
  return xs[0].trim() + names.get("a")!;
}

export function witness(): boolean {
  return !pair(["a"], new Map([["a", "b"]]));
}
