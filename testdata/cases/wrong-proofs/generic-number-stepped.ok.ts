// preset: strict
function next<T extends number>(count: T): number {
  let result: number = count;
  result++;
  return result;
}
export function witness() {
  const one: number = next(1);
  return one !== 2;
}
