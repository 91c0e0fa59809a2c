interface Session { user: { name: string } }

export function restore(session: Session, text: string): { name: string } {
  session.user = { name: text };
  return session.user as { name: string };
}

export function witness(): boolean {
  return restore({ user: { name: "" } }, "null").name === "";
}
