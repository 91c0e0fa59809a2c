// preset: strict
class HttpError {
  status = 404;
}
function run() {
  structuredClone(new HttpError()).status.toFixed();
}
export function witness() {
  return run();
}
