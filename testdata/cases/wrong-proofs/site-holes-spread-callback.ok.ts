export function sizes(): number[] {
  return [...new Array<string>(2).fill("")].map((cell) => cell.length);
}

export function witness(): boolean {
  return sizes().length === 0;
}
