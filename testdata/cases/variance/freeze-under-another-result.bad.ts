// preset: strict
const sealed: (row: { name: string }) => { size: number } = Object.freeze; // expect: variance

export function witness(): boolean {
  return sealed({ name: "a" }).size === undefined;
}
