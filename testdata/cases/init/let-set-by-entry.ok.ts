let settings: { host: string };

function load(): void {
  settings = { host: "a" };
}

function host(): string {
  return settings.host;
}

export function main(): string {
  load();
  return host();
}

export function witness(): boolean {
  return main() !== "a";
}
