// preset: strict
function hasMessage(value: unknown): value is { message: string } {
  return typeof value === "object" && value !== null && "message" in value && typeof value.message === "string";
}

function report(error: unknown) {
  if (!hasMessage(error)) return;
  const copy = { ...error, message: error.message };
  copy.message.trim();
}

export const witness = () => report(new Error("a"));
