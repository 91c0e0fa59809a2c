const DIGITS = "0123456789abcdef";

export function code(bytes: Uint8Array): string[] {
  return Array.from(bytes, (byte) => DIGITS[byte % DIGITS.length].toUpperCase());
}

export function witness(): boolean {
  return code(new Uint8Array([255])).length !== 1;
}
