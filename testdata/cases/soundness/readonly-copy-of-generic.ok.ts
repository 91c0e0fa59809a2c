// preset: strict
function frozen<T>(value: T): Readonly<T> {
  return Object.freeze({ ...value });
}
export function witness() {
  frozen({ getTime: () => 0 }).getTime();
  return false;
}
