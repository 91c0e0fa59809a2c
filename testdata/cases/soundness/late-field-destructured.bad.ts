// preset: strict
class Session {
  user!: string;
  open(): void {
    this.user = "Ann";
  }
}

export function witness(): boolean {
  const { user } = new Session(); // expect: init
  return user === undefined;
}
