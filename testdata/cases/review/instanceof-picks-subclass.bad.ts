// preset: strict
class HttpError extends Error { path = "/"; }
function describe(problem: HttpError | { message: string }) {
  return problem instanceof Error ? problem.path.trim() : problem.message; // expect: narrowing
}
export function witness() { return describe(new TypeError("a")) === ""; }
