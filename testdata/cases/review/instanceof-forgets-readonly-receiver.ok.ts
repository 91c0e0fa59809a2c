// preset: strict
class Circle {
  radius = 1;
  grow() { return this.radius + 1; }
}
function grow(shape: Readonly<Circle> | string) {
  if (shape instanceof Circle) shape.grow();
}
export function witness() { grow(Object.freeze(new Circle())); return false; }
