export class Stock {
  left = 0;

  /*@ requires this.left > 0 */
  take(): number {
    return --this.left;
  }
}

export function sell(stock: Stock): number {
  return stock.left > 0 ? stock.take() : 0;
}

export function witness(): boolean {
  return sell(new Stock()) < 0;
}
