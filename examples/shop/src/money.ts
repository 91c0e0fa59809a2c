import type { Refined, nat, pos } from "rsc-verify";

/** An amount of money: whole cents, and never negative. */
export type Cents = nat;

export type Percent = Refined<nat, "v <= 100">;

export function times(price: Cents, quantity: pos): Cents {
  return price * quantity;
}

/** Rounds in the buyer's favour. */
export function discounted(price: Cents, off: Percent): Cents {
  return Math.floor((price * (100 - off)) / 100);
}

/** What is left to pay once a voucher is used. */
export function less(total: Cents, voucher: Cents): Cents {
  if (voucher > total) return 0;
  return total - voucher;
}

export function formatted(amount: Cents): string {
  return `$${Math.floor(amount / 100)}.${String(amount % 100).padStart(2, "0")}`;
}
