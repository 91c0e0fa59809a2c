// config: {rules: {throws: error}}
export function price(amount: number, digits: number): string {
  return digits > 100 ? "?" : amount.toFixed(digits); // expect: throws
}

export function witness(): boolean {
  return price(5, -1) !== "?";
}
