class Shape {}
class Circle extends Shape {}

/*@ plain :: () => {Shape | !(v instanceof Circle)} */
export function plain(): Shape {
  return new Circle(); // expect: refinement
}

export function witness(): boolean {
  return plain() instanceof Circle;
}
