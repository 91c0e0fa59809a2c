// preset: strict
export function witness(): void {
  const pair: [{ name: string }, { name: string }] = [{ name: "a" }, { name: "b" }];
  Object.assign(pair[0], pair[1]);
  pair[0].name.trim();
}
