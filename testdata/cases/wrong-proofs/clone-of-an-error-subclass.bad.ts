// preset: strict
class HttpError extends Error {
  status = 404;
}
function run() {
  structuredClone(new HttpError()).status.toFixed(); // expect: variance
}
export function witness() {
  return run();
}
