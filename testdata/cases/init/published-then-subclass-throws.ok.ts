const all: Shape[] = [];

class Shape {
  constructor() {
    void 0;
  }

  label(): string {
    return "";
  }
}

function nameOf(): string {
  throw new RangeError();
}

class Circle extends Shape {
  name = nameOf();

  override label(): string {
    return this.name.trim();
  }
}

export function witness(): boolean {
  try {
    all.push(new Circle());
  } catch {}
  all.map((shape) => shape.label());
  return false;
}
