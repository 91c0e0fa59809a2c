// preset: strict
function pipe<B, R>(make: () => B, step: (value: B) => R): R {
  return step(make());
}
const fixed = (n: number) => n.toFixed();
function show(make: () => number): string;
function show(make: () => number, pad: 1): string;
function show(make: any): any {
  return pipe(make, fixed);
}
export function witness() {
  show(() => 1);
}
