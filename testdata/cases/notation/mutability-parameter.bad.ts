/*@ top : <M extends ReadOnly, T>(stack: Array<M, T>) => T | undefined */
export function top<T>(stack: T[]): T | undefined {
  return stack.pop(); // expect: immutability
}

export function witness(): boolean {
  const stack = [1];
  top(stack);
  return stack.length === 0;
}
