// preset: strict
function size(value: unknown) {
  const text = JSON.stringify(value ?? null);
  return text === "{}" ? 0 : text.length;
}

export function witness() {
  size(undefined);
  return false;
}
