// preset: strict
const clearer = <T extends { name: string | null }>() => (user: T) => {
  user.name = "";
};

export function witness() {
  const user = { name: "a" };
  clearer<typeof user>()(user);
  user.name.trim();
}
