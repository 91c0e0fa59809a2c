function unit(): number {
  return Units.metre();
}
export const one = unit(); // expect: init
namespace Units {
  export function metre(): number { return 1; }
}

export function witness(): boolean {
  return one !== 1;
}
