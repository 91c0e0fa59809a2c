// preset: strict
class Base {
  constructor() {
    this.size = 1; // expect: init
  }
  set size(_value: number) {}
}
class Sized extends Base { override accessor size = 2; }
export function witness() { return new Sized().size < 0; }
