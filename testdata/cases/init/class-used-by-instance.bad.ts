class Shop {
  readonly cart = new Cart();
}
export const shop = new Shop(); // expect: init
class Cart {}

export function witness(): boolean {
  return shop.cart === undefined;
}
