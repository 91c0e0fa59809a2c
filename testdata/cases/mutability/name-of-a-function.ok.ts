// preset: strict
export function witness(): void {
  const run = () => {};
  run.label = "a";
}
