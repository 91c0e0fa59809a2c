class Shop {
  readonly cart = new Cart();
}
class Cart {}
export const shop = new Shop();

export function witness(): boolean {
  return shop.cart === undefined;
}
