// preset: strict
function merged<A extends object, B extends object>(first: A, second?: B): A & B {
  return Object.assign({}, first, second);
}
export function witness() {
  merged<{ id: number }, { name: string }>({ id: 1 }).name.trim(); // expect: variance
  return false;
}
