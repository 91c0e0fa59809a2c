interface Session { user: string | undefined }

export function watched(session: Session): Session {
  const rest = [session.user];
  return new Proxy(session, { set: () => true });
}

export function size(session: Session): number {
  return session.user === undefined ? 0 : session.user.length;
}

export function witness(): boolean {
  return size(watched({ user: "a" })) !== 1;
}
