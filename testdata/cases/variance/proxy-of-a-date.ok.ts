// preset: strict
export function witness(): boolean {
  return new Proxy({ getTime: () => 0 }, {}).getTime() !== 0;
}
