// preset: strict
class Point {
  readonly x = 1;
  constructor() {
    Object.freeze(this);
  }
}

class Pixel extends Point {
  readonly colour = "red"; // expect: immutability
}

export const witness = () => void new Pixel();
