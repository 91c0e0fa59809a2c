// preset: strict
abstract class Shape {
  abstract label: string | null;
}

abstract class Round extends Shape {
  reset() {
    this.label = null;
  }
}

class Circle extends Round {
  label = "circle"; // expect: variance
}

export function witness() {
  const circle = new Circle();
  circle.reset();
  circle.label.trim();
}
