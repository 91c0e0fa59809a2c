// preset: strict
const user = { name: "a" };

function visit(callback: (user: { name: string }) => void) {
  callback(user);
  user.name.trim();
}

export function witness() {
  const each: (callback: (user: { name: string | null }) => void) => void = visit;
  each((found) => void (found.name = "b"));
}
