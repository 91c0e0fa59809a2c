export const price = withTax(10); // expect: init
const RATE = { percent: 20 };

function withTax(net: number): number {
  return net + (net * RATE.percent) / 100;
}

export function witness(): boolean {
  return price !== 12;
}
