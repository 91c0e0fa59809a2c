export function size(): number {
  let value;
  value = "a";
  const change = () => {
    value = 1;
  };
  change();
  return value.trim().length; // expect: narrowing
}

export function witness(): boolean {
  return size() === 0;
}
