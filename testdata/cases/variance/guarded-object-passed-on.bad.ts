// preset: strict
interface User {
  email: string | null;
}

const hasEmail = (user: User): user is User & { email: string } => user.email !== null;

async function send(user: { email: string }): Promise<string> {
  await Promise.resolve();
  return user.email.trim();
}

async function notify(user: User): Promise<void> {
  if (hasEmail(user)) await send(user); // expect: variance
}

export async function witness(): Promise<void> {
  const user: User = { email: "a" };
  const sent = notify(user);
  user.email = null;
  await sent;
}
