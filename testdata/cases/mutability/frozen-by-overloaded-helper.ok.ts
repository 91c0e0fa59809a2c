// preset: strict
function lock(point: { x: number }): void;
function lock(point: { x: number }, deep: true): void;
function lock(point: { x: number }) {
  Object.freeze(point);
}
export function witness() {
  const point = { x: 1 };
  lock({ ...point });
  point.x = 2;
}
