class List {
  constructor() {
    this.reset(); // expect: init
  }

  reset(): void {}
}

class Stack extends List {
  #items: string[] = [];

  override reset(): void {
    this.#items = [];
  }
}

export function witness(): boolean {
  new Stack().reset();
  return false;
}
