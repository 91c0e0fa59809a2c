// preset: strict
let shared: Base | undefined;
class Base {
  constructor() {
    if (shared) return shared;
    shared = this;
  }
}
class Derived extends Base { // expect: variance
  run() {}
}
export function witness() { new Base(); new Derived().run(); return false; }
