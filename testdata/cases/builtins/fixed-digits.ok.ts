// config: {rules: {throws: error}}
export function price(amount: number, digits: number): string {
  return digits < 0 || digits > 100 ? "?" : amount.toFixed(digits);
}

export function witness(): boolean {
  return price(5, -1) !== "?";
}
