// preset: strict
class Base {
  static names(): string[] {
    return [];
  }
  static run() {
    for (const name of this.names()) name.trim();
  }
}
class Derived extends Base {
  static names(): any[] { // expect: any
    return [null];
  }
}

export function witness() {
  Derived.run();
  return false;
}
