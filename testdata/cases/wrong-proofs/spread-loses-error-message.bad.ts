// preset: strict
export function witness() {
  const error = new Error("x");
  const report = { ...error, code: 1 }; // expect: variance
  report.message.trim();
  return false;
}
