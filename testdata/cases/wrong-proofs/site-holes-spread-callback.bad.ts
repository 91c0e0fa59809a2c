export function sizes(): number[] {
  return [...new Array<string>(2)].map((cell) => cell.length); // expect: bounds
}

export function witness(): boolean {
  return sizes().length === 0;
}
