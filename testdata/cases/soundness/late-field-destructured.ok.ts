// preset: strict
class Session {
  user = "";
  open(): void {
    this.user = "Ann";
  }
}

export function witness(): boolean {
  const { user } = new Session();
  return user === undefined;
}
