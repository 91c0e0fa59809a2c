// config: {rules: {throws: error}}
export function words(buffer: ArrayBuffer): Uint32Array {
  return new Uint32Array(buffer); // expect: throws
}

export function witness(): boolean {
  return words(new ArrayBuffer(3)).length > 0;
}
