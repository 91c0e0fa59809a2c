// preset: strict
class Shape { area() { return 1; } }
function measure(shape: { area: () => number; id: 1 }) {
  return ({ ...shape } as { area: () => number }).area();
}
export function witness() { return measure({ area: () => 1, id: 1 }) < 0; }
