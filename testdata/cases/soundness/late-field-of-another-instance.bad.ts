// preset: strict
class Account {
  private owner!: string;
  private shout(): string {
    return this.owner.toUpperCase(); // expect: init
  }
  greet(other: Account): string {
    this.owner = "Ann";
    return other.shout();
  }
}

export function witness(): boolean {
  return new Account().greet(new Account()) === "?";
}
