// preset: strict
interface Shape { side: number;  }
class Square implements Shape { side = 1; area() { return 1; } }
function copy(shape: Shape) {
  return structuredClone(shape);
}
export function witness() { copy(new Square()).side.toFixed(); return false; }
