export class Stack {
  private items: string[] = [];
  private count = 0;
  add(item: string): void { this.count++; this.items.push(item); }
  last(): string {
    return this.count > 0 ? this.items[this.count - 1].trim() : ""; // expect: bounds
  }
}
function restore(target: object): void { Object.assign(target, { count: 4 }); }
export function witness(): boolean {
  const stack = new Stack();
  restore(stack);
  return stack.last() !== "";
}
