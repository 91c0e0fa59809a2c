// What the random programs may use without declaring it.

/** Picks the sites that are live in a run. */
declare const probe: number;

type Value = number | string | null | undefined;

interface Box {
  items: number[];
  at: number;
  value: Value;
}

type Dot = { readonly kind: "dot" };
type Line = { readonly kind: "line"; size: number; points: number[] };
type Disc = { readonly kind: "disc"; size: number };
type Shape = Dot | Line | Disc;

interface Named {
  name: string;
}
