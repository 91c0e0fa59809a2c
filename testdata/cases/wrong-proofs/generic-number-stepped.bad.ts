// preset: strict
function next<T extends number>(count: T): T {
  let result: T = count;
  result++; // expect: variance
  return result;
}
export function witness() {
  const one: 1 = next(1);
  return one !== 1;
}
