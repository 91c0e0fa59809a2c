export function parsed<T>(input: T): Exclude<T, string> | undefined {
  return typeof input === "string" ? undefined : (input as Exclude<T, string>);
}
export function witness(): boolean {
  return parsed<string | number[]>("a")?.map(String) !== undefined;
}
