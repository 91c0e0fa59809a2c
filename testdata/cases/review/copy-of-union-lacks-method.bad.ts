// preset: strict
class Shape { area() { return 1; } }
function measure(shape: Shape | { area: () => number; id: 1 }) {
  return ({ ...shape } as { area: () => number }).area(); // expect: cast
}
export function witness() { return measure(new Shape()) < 0; }
