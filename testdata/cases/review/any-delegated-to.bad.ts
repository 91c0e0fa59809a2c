// preset: strict
function* each(items: any) {

  yield* items; // expect: any
}

export function witness() {
  each(undefined).next();
  return false;
}
