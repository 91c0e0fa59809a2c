interface Named { name: string }

export function isNamed(value: object): boolean {
  return typeof (value as Named).name === "string" || [true][1].valueOf(); // expect: bounds
}

export function witness(): boolean {
  return isNamed({});
}
