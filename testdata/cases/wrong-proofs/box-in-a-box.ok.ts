// preset: strict
class Box<T> {
  constructor(readonly value: T) {}
}

function open<T>(item: T | Box<T>): T {
  return item instanceof Box ? item.value : item;
}

function run(): boolean {
  return open<string>(new Box("a")).trim() === "";
}
export function witness() {
  return run();
}
