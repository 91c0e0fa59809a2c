// preset: application
export class Greeter {
  private readonly name: string;
  readonly banner: string;

  constructor(name: string) {
    this.name = name;
    this.banner = this.greet();
  }

  private greet(): string {
    return this.name.trim();
  }
}

export function witness(): boolean {
  return new Greeter("a").banner !== "a";
}
