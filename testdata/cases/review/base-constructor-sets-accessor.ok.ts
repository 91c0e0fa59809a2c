// preset: strict
class Base {
  constructor() {
    
  }
  set size(_value: number) {}
}
class Sized extends Base { override accessor size = 2; }
export function witness() { return new Sized().size < 0; }
