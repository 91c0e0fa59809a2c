// preset: strict
function pipe<B, R>(make: () => B, step: (value: B) => R): R {
  return step(make());
}
const fixed = (n: number) => n.toFixed();
function show(make: () => string): string;
function show(make: () => string, pad: 1): string;
function show(make: any): any {
  return pipe(make, fixed); // expect: overload
}
export function witness() {
  show(() => "a");
}
