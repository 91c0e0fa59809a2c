const RATE = { percent: 20 };
export const price = withTax(10);

function withTax(net: number): number {
  return net + (net * RATE.percent) / 100;
}

export function witness(): boolean {
  return price !== 12;
}
