// preset: strict
type Leaf = { readonly text: string } | { text: string | null; open: true };
type Deep<T> = { readonly a: { readonly b: { readonly c: { readonly d: { readonly e: T } } } } };

export function witness() {
  const leaf = { text: "a", open: true as const };
  const tree = { a: { b: { c: { d: { e: leaf } } } } };
  const seen: Deep<Leaf> = tree;
  const found = seen.a.b.c.d.e;
  if ("open" in found) found.text = "b";
  leaf.text.trim();
}
