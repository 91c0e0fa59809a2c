// preset: strict
function once(make: () => string) {
  let done = false;
  let result: string;
  return () => {
    if (!done) {
      done = true;
      result = make();
    }
    return result.trim(); // expect: init
  };
}
export function witness() {
  let tries = 0;
  const get = once(() => (tries++ === 0 ? decodeURI("%") : "a"));
  try { get(); } catch {}
  get();
}
