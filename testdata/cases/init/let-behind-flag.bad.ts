let table: number[];
let ready = true;

export function size(): number {
  if (!ready) {
    table = [1];
    ready = true;
  }
  return table.length; // expect: init
}

export function witness(): boolean {
  return size() !== 1;
}
