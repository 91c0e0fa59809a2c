interface Named { name: string }

export function isNamed(value: object): boolean {
  return (value as Named).name.length > 0; // expect: cast
}

export function witness(): boolean {
  return isNamed({});
}
