// config: {rules: {throws: error}}
export function wordAt(view: DataView, at: number): number {
  if (!Number.isInteger(at) || at < 0 || at + 4 > view.byteLength) return 0;
  return view.getUint32(at);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function witness(): boolean {
  return wordAt(new DataView(new ArrayBuffer(6)), 4) !== 0;
}
