function first(names: string[]): string {
  return names[0].trim(); // expect: bounds
}

export function witness(): boolean {
  const names = ["a"];
  try {
    first(names);
    names.pop();
  } finally {
    first(names);
  }
  names.length = 0;
  return false;
}
