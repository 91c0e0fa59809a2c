// preset: strict
export function witness(): void {
  const first: [number] = [1];
  const last: any = "a";
  const pair: [number, string] = [...first, last];
  pair[1].trim();
}
