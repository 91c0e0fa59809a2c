export function codes(text: string): ArrayLike<number> {
  const buffer = new ArrayBuffer(2 * text.length);
  const units = new Uint32Array(buffer);
  for (let i = 0; i < text.length; i++) units[i] = text.charCodeAt(i); // expect: bounds
  return units;
}
export function witness(): boolean {
  return codes("ab")[1] !== 98;
}
