export class Registry {
  private static shared: Registry;
  readonly names = ["a"];

  static get(): Registry {
    return Registry.shared; // expect: init
  }
}

export function witness(): boolean {
  return Registry.get() === undefined;
}
