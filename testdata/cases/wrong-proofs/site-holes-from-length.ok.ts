export function width(): number {
  let total = 0;
  for (const cell of Array.from<unknown, string>({ length: 2 }, () => "")) total += cell.length;
  return total;
}

export function witness(): boolean {
  return width() !== 0;
}
