class Queue {
  items: string[] = [];
  /*@ requires len(this.items) > 0 */
  next() { // expect: refinement
    return { value: this.items[0].trim() };
  }
  [Symbol.iterator]() {
    return this;
  }
}
export function witness(): boolean {
  for (const item of new Queue()) return item !== "";
  return false;
}
