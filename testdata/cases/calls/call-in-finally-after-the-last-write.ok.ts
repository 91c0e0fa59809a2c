function first(names: string[]): string {
  return names[0].trim();
}

export function witness(): boolean {
  const names = ["a"];
  try {
    first(names);
    names.push("b");
  } finally {
    first(names);
  }
  names.length = 0;
  return false;
}
