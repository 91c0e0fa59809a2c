let table: number[];
let ready = false;

export function size(): number {
  if (!ready) {
    table = [1];
    ready = true;
  }
  return table.length;
}

export function witness(): boolean {
  return size() !== 1;
}
