// preset: strict
class Box<T> {
  constructor(readonly value: T) {}
}

function open<T>(item: T | Box<T>): T {
  return item instanceof Box ? item.value : item;
}

function run(): boolean {
  return open<Box<string>>(new Box("a")).value.trim() === ""; // expect: variance
}
export function witness() {
  return run();
}
