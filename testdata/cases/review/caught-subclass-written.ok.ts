// preset: strict
class Wrapped extends Error { override cause: Error = new Error("a"); }
export function witness() {
  const wrapped = new Wrapped();
  try {
    throw wrapped;
  } catch (error) {
    if (error instanceof Error) error.cause = new Error("b");
  }
  return wrapped.cause.message === "";
}
