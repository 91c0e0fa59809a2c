/*@ fold : <A, B>(items: Array<IM, A>, step: (B, A, idx<items>) => B, start: B) => B */
export function fold<A, B>(items: readonly A[], step: (total: B, item: A, at: number) => B, start: B): B {
  let total = start;
  for (let at = 0; at < items.length; at++) total = step(total, items[at], at);
  return total;
}

/*@ cheapest : (prices: Array<IM, number>) => {int | v < len(prices)} */
export function cheapest(prices: readonly number[]): number {
  if (prices.length === 0) return -1;
  function better(best: number, price: number, at: number): number {
    return price < prices[best] ? at : best;
  }
  return fold(prices, better, 0);
}

export function witness(): boolean {
  return cheapest([4, 2]) > 1;
}
