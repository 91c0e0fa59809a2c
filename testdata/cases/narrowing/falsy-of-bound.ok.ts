export function size<T extends { length: number }>(list: T | 0): string {
  return list !== 0 ? String(list.length) : list.toFixed();
}

export function witness(): boolean {
  return size("") !== "0";
}
