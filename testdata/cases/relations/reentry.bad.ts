export class Stack {
  private items: string[] = [];
  private top = 0;
  push(x: string, changed: () => void): void {
    this.items.length = this.top;
    this.top++;
    changed();
    this.items.push(x);
  }
  peek(): string {
    return this.top > 0 ? this.items[this.top - 1].trim() : ""; // expect: bounds
  }
}
export function witness(): boolean {
  const stack = new Stack();
  stack.push("a", () => stack.peek());
  return false;
}
