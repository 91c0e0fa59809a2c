export class Registry {
  private static shared: Registry;
  readonly names = ["a"];

  static get(): Registry {
    if (!Registry.shared) Registry.shared = new Registry();
    return Registry.shared;
  }
}

export function witness(): boolean {
  return Registry.get() === undefined;
}
