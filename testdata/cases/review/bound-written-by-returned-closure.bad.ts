// preset: strict
const clearer = <T extends { name: string | null }>() => (user: T) => {
  user.name = null;
};

export function witness() {
  const user = { name: "a" };
  clearer<typeof user>()(user); // expect: variance
  user.name.trim();
}
