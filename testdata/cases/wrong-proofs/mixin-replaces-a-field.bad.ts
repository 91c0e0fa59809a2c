// preset: strict
function Numbered<T extends new (...args: any[]) => object>(Base: T) {
  return class extends Base {
    id = 1;
  };
}
class User {
  id = "u";
  show() { return this.id.trim(); }
}
function run() {
  new (Numbered(User))().show(); // expect: variance
}
export function witness() {
  return run();
}
