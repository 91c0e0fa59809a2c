// preset: strict
export function witness() {
  let ok = true;
  [1].forEach((n) => { if (n > 0) ok = false; });
  const report = { ok };
  return report.ok;
}
