// preset: strict
function once(make: () => string) {
  let done = false;
  let result: string;
  return () => {
    if (!done) {
      result = make();
      done = true;
    }
    return result.trim();
  };
}
export function witness() {
  let tries = 0;
  const get = once(() => (tries++ === 0 ? decodeURI("%") : "a"));
  try { get(); } catch {}
  get();
}
