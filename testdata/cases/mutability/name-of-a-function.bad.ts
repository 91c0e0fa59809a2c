// preset: strict
export function witness(): void {
  const run = () => {};
  run.name = "a"; // expect: immutability
}
