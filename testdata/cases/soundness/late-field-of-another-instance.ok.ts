// preset: strict
class Account {
  private owner = "";
  private shout(): string {
    return this.owner.toUpperCase();
  }
  greet(other: Account): string {
    this.owner = "Ann";
    return other.shout();
  }
}

export function witness(): boolean {
  return new Account().greet(new Account()) === "?";
}
