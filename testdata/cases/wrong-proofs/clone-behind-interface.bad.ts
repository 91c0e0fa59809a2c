// preset: strict
interface Shape { side: number; area(): number }
class Square implements Shape { side = 1; area() { return 1; } }
function copy(shape: Shape) {
  return structuredClone(shape); // expect: variance
}
export function witness() { copy(new Square()).area(); return false; }
