function make() {
  return class Ids {
    static #next?: number;
    static first: number = Ids.take();

    static take(): number {
      return Ids.#next ?? 0;
    }
  };
}

export function witness(): boolean {
  make();
  return false;
}
