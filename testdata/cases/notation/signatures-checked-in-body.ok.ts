/*@ (amount: nat) => pos
    (amount: string) => string */
export function bump(amount: number | string): number | string {
  return typeof amount === "number" ? amount + 1 : amount + "+";
}

export function witness(): boolean {
  return typeof bump("a") !== "string";
}
