/*@ top : <M extends ReadOnly, T>(stack: Array<M, T>) => T | undefined */
export function top<T>(stack: T[]): T | undefined {
  return stack.at(-1);
}

export function witness(): boolean {
  const stack = [1];
  top(stack);
  return stack.length === 0;
}
