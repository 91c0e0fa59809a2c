// preset: strict
function run() {
  const user = { name: "a" };
  const wide: { name: string | null } = user; // expect: variance
  const keep = <T,>(value: T) => () => () => value;
  keep(wide)()().name = null;
  user.name.trim();
}

export function witness() {
  run();
  return false;
}
