function unit(): number {
  return Units.metre();
}
namespace Units {
  export function metre(): number { return 1; }
}
export const one = unit();

export function witness(): boolean {
  return one !== 1;
}
