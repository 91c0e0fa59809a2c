// preset: strict
function runAll<T extends Record<string, () => string>>(commands: T): void {
  Object.values(commands).forEach((command) => command());
}

export function witness(): void {
  runAll({ name: () => "a", label: () => "b" });
}
