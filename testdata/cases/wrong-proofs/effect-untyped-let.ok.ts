export function size(): number {
  let value;
  value = "a";
  const change = () => {
    value = "b";
  };
  change();
  return value.trim().length;
}

export function witness(): boolean {
  return size() === 0;
}
