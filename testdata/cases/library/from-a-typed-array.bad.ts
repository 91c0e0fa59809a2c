const DIGITS = "0123456789abcdef";

export function code(bytes: Int8Array): string[] {
  return Array.from(bytes, (byte) => DIGITS[byte % DIGITS.length].toUpperCase()); // expect: bounds
}

export function witness(): boolean {
  return code(new Int8Array([255])).length !== 1;
}
