// preset: strict
export function witness() {
  try {
    throw new Error("a");
  } catch (error) {
    if (error instanceof Error) error.message = "b";
  }
  return false;
}
