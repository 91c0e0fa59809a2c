// preset: strict
const user = { name: "a" };
const Narrow: new () => { user: { name: string } } = class { user = user; };
function run() {
  const Wide: new () => { user: { name: string | null } } = Narrow; // expect: variance
  new Wide().user.name = null;
  user.name.trim();
}

export function witness() {
  run();
  return false;
}
