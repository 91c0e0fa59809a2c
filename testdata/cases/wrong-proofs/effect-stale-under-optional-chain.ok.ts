export class Session {
  user: { name: string } | null = { name: "a" };

  logout(): void {
    this.user = null;
  }

  farewell(): number {
    if (!this.user) return 0;
    this.logout();
    const name = this.user?.name ?? "";
    return name.length;
  }
}

export function witness(): boolean {
  return new Session().farewell() > 0;
}
