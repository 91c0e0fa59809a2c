// preset: strict
const sealed: (row: { name: string }) => { readonly name: string } = Object.freeze;

export function witness(): boolean {
  return sealed({ name: "a" }).name === undefined;
}
