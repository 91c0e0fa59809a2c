type Vector = [number, number] & { _brand: "vector" };

export function reversed([x, y]: Readonly<Vector>): Readonly<Vector> {
  return [-x] as unknown as Readonly<Vector>; // expect: cast
}

export function witness(): boolean {
  const result = reversed([1, 2] as Vector);
  return result[1] === undefined;
}
