export function parsed<T>(input: T): Exclude<T, string> | undefined {
  return typeof input === "number" ? undefined : (input as Exclude<T, string>); // expect: cast
}
export function witness(): boolean {
  return parsed<string | number[]>("a")?.map(String) !== undefined;
}
