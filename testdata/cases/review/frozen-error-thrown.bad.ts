// preset: strict
export function witness() {
  try {
    throw Object.freeze(new Error("a")); // expect: immutability
  } catch (error) {
    if (error instanceof Error) error.message = "b";
  }
  return false;
}
