// preset: strict
class Point {
  readonly x = 1;
  constructor() {
    if (new.target === Point) Object.freeze(this);
  }
}

class Pixel extends Point {
  readonly colour = "red";
}

export const witness = () => void new Pixel();
