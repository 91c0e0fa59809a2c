// preset: strict
type Nested<T> = { readonly a: { readonly b: { readonly c: { readonly d: { readonly e: T } } } } };

function pad(cells: Nested<(string | null)[]>): void {
  cells.a.b.c.d.e.push("");
}

export function padded(names: Nested<string[]>): void {
  pad(names);
}

export function witness(): boolean {
  const e: string[] = [];
  padded({ a: { b: { c: { d: { e } } } } });
  return e.some((name) => name === null);
}
