// preset: strict
type User = { email: string | null };

function lengths(users: User[]) {
  if (!users.every((user) => user.email !== null)) return;
  const reachable = users as { email: string }[];
  for (const user of users) user.email = "b";
  reachable.forEach((user) => user.email.trim());
}

export const witness = () => lengths([{ email: "a" }]);
