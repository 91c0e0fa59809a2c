// preset: strict
function sealed<T>(value: T): Readonly<T> { Object.freeze(value); return value; }
export function witness() {
  const [options]: readonly [{ retries: number }] = [sealed({ retries: 1 })] as const; // expect: immutability
  options.retries++;
  return false;
}
