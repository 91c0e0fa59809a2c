// preset: strict
class Circle {
  radius = 1;
  grow() { this.radius++; }
}
function grow(shape: Readonly<Circle> | string) {
  if (shape instanceof Circle) shape.grow(); // expect: immutability
}
export function witness() { grow(Object.freeze(new Circle())); return false; }
