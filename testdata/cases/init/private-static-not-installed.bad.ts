function make() {
  return class Ids {
    static first: number = Ids.take(); // expect: init
    static #next?: number;

    static take(): number {
      return Ids.#next ?? 0;
    }
  };
}

export function witness(): boolean {
  make();
  return false;
}
