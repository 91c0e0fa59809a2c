// preset: strict
function Numbered<T extends new (...args: any[]) => object>(Base: T) {
  return class extends Base {
    serial = 1;
  };
}
class User {
  id = "u";
  show() { return this.id.trim(); }
}
function run() {
  new (Numbered(User))().show();
}
export function witness() {
  return run();
}
