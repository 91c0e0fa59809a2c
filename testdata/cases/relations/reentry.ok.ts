export class Stack {
  private items: string[] = [];
  private top = 0;
  push(x: string, changed: () => void): void {
    this.items.length = this.top;
    this.top++;
    this.items.push(x);
    changed();
  }
  peek(): string {
    return this.top > 0 ? this.items[this.top - 1].trim() : "";
  }
}
export function witness(): boolean {
  const stack = new Stack();
  stack.push("a", () => stack.peek());
  return false;
}
