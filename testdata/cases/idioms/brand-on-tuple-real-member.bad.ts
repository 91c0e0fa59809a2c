type Vector = [number, number] & { unit: "vector" };

export function reversed([x, y]: Readonly<Vector>): Readonly<Vector> {
  return [-x, -y] as unknown as Readonly<Vector>; // expect: cast
}

export function witness(): boolean {
  const result = reversed([1, 2] as Vector);
  return result.unit === undefined;
}
