// preset: strict
class Circle { radius = 1; }
function grow(shape: Readonly<Circle> | string) {
  if (shape instanceof Circle) shape.radius = 2; // expect: immutability
}
export function witness() { grow(Object.freeze(new Circle())); return false; }
