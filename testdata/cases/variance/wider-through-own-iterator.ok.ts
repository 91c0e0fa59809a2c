// preset: strict
function run() {
  const user = { name: "a" };
  const wide: { name: string | null } = { ...user };
  const bag = { wide, *[Symbol.iterator]() { yield this.wide; } };
  for (const item of [...bag]) item.name = null;
  user.name.trim();
}

export function witness() {
  run();
  return false;
}
