// preset: strict
function log(value: unknown) {
  const lines: string[] = [];
  lines.push(JSON.stringify(value ?? null));
  lines.forEach((line) => line.trim());
}

export function witness() {
  log(undefined);
  return false;
}
