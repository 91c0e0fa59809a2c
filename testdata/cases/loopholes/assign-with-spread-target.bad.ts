// preset: strict
export function witness(): void {
  const pair: [{ name: string }, { name: number }] = [{ name: "a" }, { name: 1 }];
  Object.assign(...pair); // expect: variance
  pair[0].name.trim();
}
