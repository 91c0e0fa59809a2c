type Vector = [number, number] & { _brand: "vector" };

export function reversed([x, y]: Readonly<Vector>): Readonly<Vector> {
  return [-x, -y] as unknown as Readonly<Vector>;
}

export function witness(): boolean {
  const result = reversed([1, 2] as Vector);
  return result[1] === undefined;
}
