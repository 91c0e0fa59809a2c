class Lazy {
  readonly text: string;

  constructor(read: () => string) {
    this.text = read();
  }
}

class Named extends Lazy {
  constructor(readonly name: string) {
    super(() => this.name); // expect: init
  }
}

export function witness(): boolean {
  new Named("a");
  return false;
}
