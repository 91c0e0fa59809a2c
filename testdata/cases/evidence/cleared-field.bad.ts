// preset: application
export class Session {
  private user: string | null = "ada";

  logOut(): void {
    this.user = null;
  }

  async greet(ready: Promise<void>): Promise<string> {
    if (this.user === null) return "";
    await ready;
    return this.user.trim(); // expect: narrowing
  }
}

export async function witness(): Promise<boolean> {
  const session = new Session();
  const greeting = session.greet(Promise.resolve());
  session.logOut();
  return (await greeting) !== "";
}
