// preset: strict
function sealed<T>(value: T): Readonly<T> {  return value; }
export function witness() {
  const [options]: readonly [{ retries: number }] = [sealed({ retries: 1 })] as const;
  options.retries++;
  return false;
}
