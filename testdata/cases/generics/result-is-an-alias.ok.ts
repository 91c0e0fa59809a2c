import type { nat } from "rsc-verify";

function same<T>(xs: T[]): T[] {
  return xs;
}

function debit(xs: number[]): void {
  xs.push(-1);
}

export function last(stock: nat[]): nat {
  debit([...same(stock)]);
  return stock.at(-1) ?? 0;
}

export function witness(): boolean {
  return last([]) < 0;
}
