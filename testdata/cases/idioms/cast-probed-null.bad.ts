interface Named { name: string }

export function isNamed(value: object | null): boolean {
  return (value as Named).name === "root"; // expect: cast
}

export function witness(): boolean {
  return isNamed(null);
}
