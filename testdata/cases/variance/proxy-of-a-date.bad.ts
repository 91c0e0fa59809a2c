// preset: strict
export function witness(): boolean {
  return new Proxy(new Date(0), {}).getTime() !== 0; // expect: variance
}
