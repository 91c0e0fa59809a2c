export function size<T extends { length: number }>(list: T | 0): string {
  return list ? String(list.length) : list.toFixed(); // expect: narrowing
}

export function witness(): boolean {
  return size("") !== "0";
}
