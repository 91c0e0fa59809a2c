// preset: strict
const state = Object.freeze({ count: 1 });
const subscribe = (listener: (state: { readonly count: number }) => void) => listener(state);

export function witness(): void {
  const listen: (listener: (state: { count: number }) => void) => void = subscribe; // expect: immutability
  listen((seen) => seen.count++);
}
