// preset: strict
const sealed: (row: { name: string }) => { readonly name: string } = (row) => Object.freeze({ ...row });

export function witness(): boolean {
  return sealed({ name: "a" }).name === undefined;
}
