// preset: strict
function* each(items: any) {
  if (!Array.isArray(items)) return;
  yield* items;
}

export function witness() {
  each(undefined).next();
  return false;
}
