// preset: strict
export class Session {
  user: string | null = "Ann";
  async greet(): Promise<string> {
    if (!this.user) return "";
    await Promise.resolve();
    const user = this.user ?? "";
    return user.trim();
  }
}

export async function witness(): Promise<boolean> {
  const session = new Session();
  const greeting = session.greet();
  session.user = null;
  return (await greeting) === "?";
}
