// preset: strict
function items(seed: string): Generator<string | number>;
function items(seed: number): Generator<number>; // expect: overload
function* items(seed: string | number): Generator<string | number> {
  yield String(seed);
}

export function witness() {
  for (const item of items(1)) item.toFixed();
}
