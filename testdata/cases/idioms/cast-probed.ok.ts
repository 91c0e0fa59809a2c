interface Named { name: string }

export function isNamed(value: object): boolean {
  return (value as Named).name === "root" || typeof (value as Named).name === "string";
}

export function witness(): boolean {
  return isNamed({});
}
