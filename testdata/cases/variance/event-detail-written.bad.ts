// preset: strict
const user = { name: "a" };
function run() {
  const narrow = new CustomEvent("saved", { detail: user });
  const wide: CustomEvent<{ name: string | null }> = narrow; // expect: variance
  wide.detail.name = null;
  user.name.trim();
}

export function witness() {
  run();
  return false;
}
