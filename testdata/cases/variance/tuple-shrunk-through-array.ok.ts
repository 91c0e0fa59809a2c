// preset: strict
function dropLast(parts: string[]): string[] {
  parts.pop();
  return parts;
}

export function up(path: [string, ...string[]]): void {
  dropLast([...path]);
}

export function witness(): boolean {
  const path: [string, ...string[]] = ["a"];
  up(path);
  return path.join() === "";
}
