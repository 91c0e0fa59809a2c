// preset: strict
class Box {
  width = 1;
  get area() { return 1; }
}
function set<K extends keyof Box>(box: Box, key: K, value: Box[K]) {
  box[key] = value;
}
function reset(key: "width" | "area") {
  set(new Box(), key, 2); // expect: immutability
}
export function witness() {
  reset("area");
}
