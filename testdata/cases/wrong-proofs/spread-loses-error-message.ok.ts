// preset: strict
export function witness() {
  const error = new Error("x");
  const report = { ...error, message: error.message };
  report.message.trim();
  return false;
}
