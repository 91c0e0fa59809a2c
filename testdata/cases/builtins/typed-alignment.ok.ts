// config: {rules: {throws: error}}
export function words(buffer: ArrayBuffer): Uint32Array {
  return buffer.byteLength % 4 === 0 ? new Uint32Array(buffer) : new Uint32Array(0);
}

export function witness(): boolean {
  return words(new ArrayBuffer(3)).length > 0;
}
