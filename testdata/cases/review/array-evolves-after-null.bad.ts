// preset: strict
function trimAll(xs: string[]) {
  let out = null;
  out = [];
  out.push(xs[0]); // expect: bounds
  for (const text of out) text.trim();
}

export function witness() {
  trimAll([]);
  return false;
}
