export function setting(line: string): string {
  if (!line.includes("=")) return line.split(/\s+/, 0)[0].trim(); // expect: bounds
  const [, value] = line.split("=", 1); // expect: bounds
  return value.trim();
}
export function witness(): boolean {
  return setting("a=b") + setting("") !== "b";
}
