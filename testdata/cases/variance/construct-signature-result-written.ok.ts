// preset: strict
const user = { name: "a" };
const Narrow: new () => { user: { name: string } } = class { user = user; };
function run() {
  const Wide: new () => { user: { name: string } } = Narrow;
  new Wide().user.name = "b";
  user.name.trim();
}

export function witness() {
  run();
  return false;
}
