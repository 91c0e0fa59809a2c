// preset: strict
class HttpError extends Error { path = "/"; }
function describe(problem: HttpError | { message: string }) {
  return problem instanceof HttpError ? problem.path.trim() : problem.message;
}
export function witness() { return describe(new TypeError("a")) === ""; }
