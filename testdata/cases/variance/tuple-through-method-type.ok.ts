// preset: strict
export function first(pair: [string]): string {
  const stack: { pop(): unknown } = [...pair];
  stack.pop();
  return pair[0];
}

export function witness(): boolean {
  return first(["a"]) === undefined;
}
