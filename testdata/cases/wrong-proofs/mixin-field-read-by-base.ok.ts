// preset: strict
class Base {
  constructor() {
    this.setUp();
  }
  setUp() {}
}
function Named<T extends new (...args: any[]) => Base>(Parent: T) {
  return class extends Parent {
    name = "a";
    override setUp() {  }
  };
}
export function witness() { new (Named(Base))(); return false; }
