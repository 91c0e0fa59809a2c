// preset: strict
class Shape {
  label: string | null = null;
  reset() {
    clear(this);
  }
}

function clear(shape: Shape) {
  shape.label = "";
}

class Circle extends Shape {
  label = "circle";
}

export function witness() {
  const circle = new Circle();
  circle.reset();
  circle.label.trim();
}
