function first(names: string[]): string {
  return names[0].trim();
}

export function witness(): boolean {
  const names = ["a"];
  const again = () => first(names);
  first(names);
  names.push("b");
  again();
  return false;
}
