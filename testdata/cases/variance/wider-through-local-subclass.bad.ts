// preset: strict
function run() {
  const user = { name: "a" };
  const wide: { name: string | null } = user; // expect: variance
  class Box<T> { constructor(readonly held: T) {} }
  class UserBox extends Box<{ name: string | null }> {}
  new UserBox(wide).held.name = null;
  user.name.trim();
}

export function witness() {
  run();
  return false;
}
