// config: {rules: {throws: error}}
export function wordAt(view: DataView, at: number): number {
  if (!Number.isInteger(at) || at < 0 || at >= view.byteLength) return 0;
  return view.getUint32(at); // expect: throws
}

export function witness(): boolean {
  return wordAt(new DataView(new ArrayBuffer(6)), 4) !== 0;
}
