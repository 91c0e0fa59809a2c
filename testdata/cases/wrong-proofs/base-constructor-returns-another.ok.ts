// preset: strict
let shared: Base | undefined;
class Base {
  constructor() {
    if (shared) return;
    shared = this;
  }
}
class Derived extends Base {
  run() {}
}
export function witness() { new Base(); new Derived().run(); return false; }
