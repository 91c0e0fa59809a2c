// preset: strict
function size(value: unknown) {
  const text = JSON.stringify(value); // expect: variance
  return text === "{}" ? 0 : text.length;
}

export function witness() {
  size(undefined);
  return false;
}
