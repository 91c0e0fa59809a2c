function first(names: string[]): string {
  return names[0].trim(); // expect: bounds
}

export function witness(): boolean {
  const names = ["a"];
  const again = () => first(names);
  first(names);
  names.pop();
  again();
  return false;
}
