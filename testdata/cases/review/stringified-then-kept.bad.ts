// preset: strict
function log(value: unknown) {
  const lines: string[] = [];
  lines.push(JSON.stringify(value)); // expect: variance
  lines.forEach((line) => line.trim());
}

export function witness() {
  log(undefined);
  return false;
}
