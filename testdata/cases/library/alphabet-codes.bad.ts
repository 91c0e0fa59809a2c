const alphabet = "ABCabc012é€";

export function table(): Uint8Array {
  const codes = new Uint8Array(128);
  for (let i = 0; i < alphabet.length; i++) codes[alphabet.charCodeAt(i)] = i; // expect: bounds
  return codes;
}

export function witness(): boolean {
  return table()[alphabet.charCodeAt(alphabet.length - 1)] === undefined;
}
