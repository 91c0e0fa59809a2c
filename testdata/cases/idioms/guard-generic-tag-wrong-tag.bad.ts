interface Circle { type: "circle"; radius: number }
interface Square { type: "square"; side: number }

export function isCircle<T extends Circle | Square>(shape: T | null): shape is T & Circle {
  return shape !== null && shape.type === "square"; // expect: guard
}

export function size(shape: Circle | Square): string {
  return isCircle(shape) ? shape.radius.toFixed() : shape.side.toFixed();
}

export function witness(): boolean {
  return size({ type: "circle", radius: 1 }) + size({ type: "square", side: 2 }) !== "12";
}
