// preset: strict
export function witness(): void {
  const first: [number] = [1];
  const last: any = 1;
  const pair: [number, string] = [...first, last]; // expect: any
  pair[1].trim();
}
