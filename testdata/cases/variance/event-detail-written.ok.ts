// preset: strict
const user = { name: "a" };
function run() {
  const narrow = new CustomEvent("saved", { detail: user });
  const wide: CustomEvent<{ name: string }> = narrow;
  wide.detail.name = "b";
  user.name.trim();
}

export function witness() {
  run();
  return false;
}
