// preset: strict
function frozen<T>(value: T): Readonly<T> {
  return Object.freeze({ ...value });
}
export function witness() {
  frozen(new Date()).getTime(); // expect: variance
  return false;
}
