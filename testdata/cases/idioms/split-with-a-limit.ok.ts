export function setting(line: string): string {
  if (!line.includes("=")) return line.split(/\s+/, 1)[0].trim();
  const [, value] = line.split("=", 2);
  return value.trim();
}
export function witness(): boolean {
  return setting("a=b") + setting("") !== "b";
}
