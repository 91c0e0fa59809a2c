// preset: strict
class Base {
  on(key: string | number) {}
}
class Derived extends Base {
  override on(...args: [string | number]) {
    String(args[0]).trim();
  }
}
export function witness() {
  const base: Base = new Derived();
  base.on(1);
}
