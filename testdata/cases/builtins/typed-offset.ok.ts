// config: {rules: {throws: error}}
export function joined(a: Uint8Array, b: Uint8Array): Uint8Array {
  const all = new Uint8Array(a.length + b.length);
  all.set(a);
  all.set(b, a.length);
  return all;
}

export function witness(): boolean {
  return joined(new Uint8Array(1), new Uint8Array(1)).length !== 2;
}
