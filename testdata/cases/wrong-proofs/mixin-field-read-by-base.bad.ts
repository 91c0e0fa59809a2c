// preset: strict
class Base {
  constructor() {
    this.setUp(); // expect: init
  }
  setUp() {}
}
function Named<T extends new (...args: any[]) => Base>(Parent: T) {
  return class extends Parent {
    name = "a";
    override setUp() { this.name.trim(); }
  };
}
export function witness() { new (Named(Base))(); return false; }
