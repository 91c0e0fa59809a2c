let first: Session | undefined;

class Session {
  user: string | undefined;

  constructor() {
    first = this;
  }
}

class Guest extends Session {}

export function visit(session: Session): string {
  const guest = new Guest();
  session.user = "Ann";
  guest.user = undefined;
  return session.user!;
}

export function witness(): boolean {
  return visit(new Session()) === undefined;
}
