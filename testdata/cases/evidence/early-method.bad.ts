// preset: application
export class Greeter {
  private readonly name: string;
  readonly banner: string;

  constructor(name: string) {
    this.banner = this.greet(); // expect: init
    this.name = name;
  }

  private greet(): string {
    return this.name.trim();
  }
}

export function witness(): boolean {
  return new Greeter("a").banner !== "a";
}
