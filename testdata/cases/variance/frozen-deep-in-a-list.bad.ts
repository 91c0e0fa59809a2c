// preset: strict
type Link = { held?: { n: number }; next?: Link };
function run() {
  const state = { n: 1 };
  Object.freeze(state);
  let link: Link = { next: { next: { next: { next: { next: { held: state } } } } } }; // expect: immutability
  while (link.next) link = link.next;
  if (link.held) link.held.n = 2;
}

export function witness() {
  run();
  return false;
}
