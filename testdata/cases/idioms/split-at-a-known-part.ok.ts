export function parts(url: string, from: string, to: string): string[] {
  if (!url.startsWith("data:")) return [];
  const kind = url.split(":")[1].trim();
  const [, end] = `${from}-${to}`.split("-");
  const time = new Date().toISOString().split("T")[1].trim();
  return [kind, end, time, ...to.split("").map((letter) => letter[0].trim())];
}
export function witness(): boolean {
  return parts("data:a", "a", "b").length !== 4;
}
