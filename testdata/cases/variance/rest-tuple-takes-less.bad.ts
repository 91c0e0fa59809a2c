// preset: strict
class Base {
  on(key: string | number) {}
}
class Derived extends Base {
  override on(...args: [string]) { // expect: variance
    args[0].trim();
  }
}
export function witness() {
  const base: Base = new Derived();
  base.on(1);
}
